"""Many short lists in two flat vectors, for kernels."""

import numpy as np
from numpy.typing import NDArray

from sat_experiments._jit import Int32s, Int64s, Ints, Struct, kernel


class Lists(Struct):
    starts: Int64s
    items: Int32s


@kernel
def members(lists: Lists, index: int) -> Ints:
    return lists.items[lists.starts[index] : lists.starts[index + 1]]


def grouped(keys: NDArray[np.integer], items: NDArray[np.integer], count: int) -> Lists:
    """List k holds the items whose key is k, in their order."""
    starts = np.append(0, np.cumsum(np.bincount(keys, minlength=count)))
    return Lists(starts=starts, items=items[np.argsort(keys, kind="stable")])
