"""From a config to a list of runs, through workers, into the store."""
