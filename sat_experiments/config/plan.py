"""The runs that a config asks for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from sat_experiments._support.errors import SatxError, unknown

from .document import Document
from .keys import Config, Limits
from .sources import Source, expand_sources
from .variants import Variant, expand_variants

MAX_RUNS = 100_000_000


@dataclass(frozen=True)
class Job:
    """One run that is yet to be made."""

    source: Source
    instance_seed: int
    variant: Variant
    seed: int
    limits: Limits = field(default_factory=Limits)
    verify: str = "model"
    solves: bool = True  # Otherwise it only builds the formula, for its hash.


@dataclass(frozen=True)
class Plan:
    """Instances × variants × seeds, kept as those three factors however many runs they make."""

    config: Config
    document: Document
    scale: str | None
    sources: list[Source]
    variants: list[Variant]
    unfetched: list[str]  # Public sets whose files are left out.

    @property
    def instances(self) -> int:
        return sum(len(source.seeds) for source in self.sources)

    @property
    def runs(self) -> int:
        return self.instances * len(self.variants) * len(self.config.seed_list)

    def named(self, labels: Sequence[str]) -> list[str]:
        """The variants that have these labels or names."""
        known = dict.fromkeys(name for v in self.variants for name in (v.label, v.name))
        for label in labels:
            if label not in known:
                raise SatxError(unknown("label", label, known))
        return [v.name for v in self.variants if v.label in labels or v.name in labels]

    def jobs(self) -> Iterator[Job]:
        """Every run, instance by instance.

        The variants take turns, and each round starts one further on, so that neither a drift
        in the machine's speed nor going first favours any.
        """
        config, variants, rounds = self.config, self.variants, 0
        for source in self.sources:
            for instance_seed in source.seeds:
                for seed in config.seed_list:
                    first, rounds = rounds % len(variants), rounds + 1
                    for variant in variants[first:] + variants[:first]:
                        yield Job(
                            source, instance_seed, variant, seed, config.limits, config.verify
                        )

    def resolved(self) -> dict[str, Any]:
        """The config at this scale, with its defaults filled in."""
        return self.config.model_dump(mode="json", exclude={"scales", "folder"}) | {
            "scale": self.scale
        }


def make_plan(config: Config, document: Document, scale: str | None) -> Plan:
    variants = expand_variants(config, document)
    sources = expand_sources(config, document)
    plan = Plan(config, document, scale, sources.found, variants, sorted(sources.unfetched))
    if plan.runs > MAX_RUNS:
        raise document.error((), f"{plan.runs:,} runs is past the limit of {MAX_RUNS:,} in a sweep")
    return plan
