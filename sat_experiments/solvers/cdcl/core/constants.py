"""Values that every part of the search shares."""

NO_CLAUSE = NO_VARIABLE = -1
NEVER = 2**62

# Why `search` returned.
RUNNING, SATISFIABLE, UNSATISFIABLE, PAUSED, NEEDS_ROOM, READY = range(6)

# What the solver is busy with. Each job goes in small steps, so that it can pause anywhere.
SEARCHING, ELIMINATING, VIVIFYING, WALKING = range(4)
