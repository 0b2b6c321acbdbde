from typing import TYPE_CHECKING

import click

from . import _completion
from ._shared import say

if TYPE_CHECKING:
    from sat_experiments.cnf.queries import IncrementalFormula


@click.command("check")
@click.argument("file", shell_complete=_completion.paths)
@click.option(
    "--proof",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="A DRAT proof, text or binary.",
)
@click.option(
    "--model",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="A solver's output, or signed integers.",
)
@click.option("--force", is_flag=True, help="Accept fewer clauses than the header promises.")
def command(file: str, proof: str | None, model: str | None, force: bool) -> int:
    """Check a proof or a model against the DIMACS FILE. Exit with 0 only if it is valid.

    For an iCNF file, a model must satisfy the last query, and a proof must refute at least one
    query.
    """
    if (proof is None) == (model is None):
        raise click.UsageError("give either --proof or --model")
    from sat_experiments._support.text import read_text
    from sat_experiments.cnf.icnf import read_instance
    from sat_experiments.cnf.model import model_fault, read_model
    from sat_experiments.cnf.queries import IncrementalFormula

    formula = read_instance(file, force=force)
    if isinstance(formula, IncrementalFormula):
        fault = _query_fault(formula, proof, model)
    elif model is not None:
        fault = model_fault(formula, read_model(read_text(model), model, formula))
    else:
        from sat_experiments.cnf.drat import proof_fault

        fault = proof_fault(formula, str(proof))
    click.echo("s NOT VERIFIED" if fault else "s VERIFIED")
    if fault:
        say(f"{proof or model}: {fault}")
    return 1 if fault else 0


def _query_fault(formula: "IncrementalFormula", proof: str | None, model: str | None) -> str | None:
    from sat_experiments._support.text import read_text
    from sat_experiments.cnf.drat import refuted_queries
    from sat_experiments.cnf.model import model_fault, read_model

    if model is not None:
        literals, assumed = (
            read_model(read_text(model), model, formula),
            formula.queries[-1].assumptions,
        )
        broken = None if set(assumed) <= set(literals) else "the model breaks an assumption"
        return model_fault(formula, literals) or broken
    refuted = [str(i) for i, own in enumerate(refuted_queries(formula, str(proof)), 1) if own]
    click.echo(f"c refuted queries: {' '.join(refuted) or 'none'}")
    return None if refuted else "the proof refutes no query"
