def third(search):
    return search.since_restart == 3
