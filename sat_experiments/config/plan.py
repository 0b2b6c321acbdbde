"""The runs that a config asks for."""

from dataclasses import dataclass
from typing import Any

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
    limits: Limits
    verify: str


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
