"""Durations and sizes as people write them."""

import math
import re
from typing import Annotated

from pydantic import BeforeValidator

_SECONDS = {"": 1, "ms": 1e-3, "s": 1, "sec": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}
_BYTES = {
    "b": 1,
    **{f"{prefix}b": 1000**power for power, prefix in enumerate("kmgt", 1)},
    **{f"{prefix}ib": 1024**power for power, prefix in enumerate("kmgt", 1)},
    **{prefix: 1024**power for power, prefix in enumerate("kmgt", 1)},
}


def _amount(value: object, units: dict[str, float] | dict[str, int], advice: str) -> float:
    match = re.fullmatch(
        r"((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z]*)", str(value).strip().lower()
    )
    if not match or match[2] not in units:
        raise ValueError(advice)
    amount = float(match[1]) * units[match[2]]
    if not 0 < amount < math.inf:
        raise ValueError("it should be a finite amount above 0")
    return amount


def seconds(value: object) -> float:
    return _amount(value, _SECONDS, "give a duration, such as 500ms, 60s, 5min or 2h")


def size_in_bytes(value: object) -> int:
    return math.ceil(_amount(value, _BYTES, "give a size with a unit, such as 500MiB or 2GiB"))


Seconds = Annotated[float, BeforeValidator(seconds)]
Bytes = Annotated[int, BeforeValidator(size_in_bytes)]
