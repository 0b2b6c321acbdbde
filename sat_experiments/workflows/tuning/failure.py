"""Saying why a tuning has no winner."""

from collections import Counter
from collections.abc import Iterable

from sat_experiments._support.errors import SatxError, counted


class NoWinnerError(SatxError):
    def __init__(self, where: str, endings: Iterable[tuple[str, str]]) -> None:
        """`endings` has each run's status and detail."""
        endings = list(endings)
        ((status, count),) = Counter(own for own, _ in endings).most_common(1)
        cause = f"{count} of the {counted(len(endings), 'run')} ended as {status}"
        details = Counter(detail for own, detail in endings if own == status and detail)
        cause += "".join(f": {detail}" for detail, _ in details.most_common(1))
        advice = "Raise the limits, or tune on easier instances"
        if status == "ERROR":
            advice = "Mend the cause, and run again with --retry-failed"
        super().__init__(f"nothing was solved {where}, so there is no winner. {cause}. {advice}")
