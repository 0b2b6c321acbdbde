"""A plan in, finished runs out: jobs, workers, the cluster and the sandbox."""
