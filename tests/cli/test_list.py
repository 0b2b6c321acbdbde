import pytest


@pytest.mark.parametrize("topic", [[], ["solvers"], ["generators"], ["studies"], ["plots"]])
def test_list_names_what_there_is(topic, satx):
    wanted = {
        "solvers": "darts = 0",
        "generators": "cliques = 0",
        "studies": "darts-grid",
        "plots": "cactus",
    }
    assert wanted[topic[0] if topic else "studies"] in satx("list", *topic).out
