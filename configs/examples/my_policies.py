"""Restart policies of your own. Use one as `restart: my_policies:deep_jumps`."""

from sat_experiments.policies import Search, is_full, luby_term, mean


def deep_jumps(search: Search) -> bool:
    """Restart when a backjump lands far deeper than the recent ones did."""
    if search.since_restart < search.interval or not is_full(search.window):
        return False
    return search.backtrack_level > 1.5 * mean(search.window)


def my_luby(search: Search) -> bool:
    """The built-in `luby`, written out."""
    if search.since_restart == 1:
        search.cutoff = search.interval * luby_term(search.restarts)
    return search.since_restart >= search.cutoff
