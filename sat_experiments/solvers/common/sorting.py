"""Sorting inside kernels. A key carries its payload in the bits below those that rank it."""

from sat_experiments._jit import Ints, kernel

DIGIT = 8
BUCKETS = 1 << DIGIT


@kernel
def sort_room(count: int) -> int:
    """The length of a vector in which `sort_keys` can sort so many keys."""
    return 2 * count + BUCKETS


@kernel
def sort_keys(room: Ints, count: int, shift: int) -> None:
    """Sort the first `count` keys, none negative, by their bits from `shift` up."""
    if count <= 48:
        insertion_sort(room[:count])
        return
    source, target, starts = room[:count], room[count : 2 * count], room[2 * count :]
    low, high, passes = source[0] >> shift, source[0] >> shift, 0
    for key in source:
        low, high = min(low, key >> shift), max(high, key >> shift)
    while passes * DIGIT < 63 and (high - low) >> passes * DIGIT:
        for bucket in range(BUCKETS):
            starts[bucket] = 0
        for key in source:
            starts[((key >> shift) - low) >> passes * DIGIT & BUCKETS - 1] += 1
        total = 0
        for bucket in range(BUCKETS):
            starts[bucket], total = total, total + starts[bucket]
        for key in source:
            bucket = ((key >> shift) - low) >> passes * DIGIT & BUCKETS - 1
            target[starts[bucket]] = key
            starts[bucket] += 1
        source, target, passes = target, source, passes + 1
    if passes & 1:
        for i in range(count):
            target[i] = source[i]


@kernel
def insertion_sort(keys: Ints) -> None:
    for i in range(1, len(keys)):
        key, j = keys[i], i
        while j and keys[j - 1] > key:
            keys[j] = keys[j - 1]
            j -= 1
        keys[j] = key


@kernel
def partition(keys: Ints, count: int) -> None:
    """Move the `count` smallest keys to the front (Hoare's selection)."""
    low, high = 0, len(keys) - 1
    while low < count <= high:
        pivot, i, j = keys[(low + high) >> 1], low, high
        while i <= j:
            while keys[i] < pivot:
                i += 1
            while keys[j] > pivot:
                j -= 1
            if i <= j:
                keys[i], keys[j] = keys[j], keys[i]
                i, j = i + 1, j - 1
        if count <= j:
            high = j
        else:
            low = i
