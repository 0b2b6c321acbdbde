import math
import random
from statistics import mean

import numpy as np
import pytest

from sat_experiments.analysis.surrogate import effects
from sat_experiments.config.tuning.space import Dimension, Space, key_of
from sat_experiments.workflows.tuning.challengers import Challengers
from sat_experiments.workflows.tuning.findings import findings_of
from sat_experiments.workflows.tuning.history import Cost, History
from sat_experiments.workflows.tuning.model import _best_and_latest
from sat_experiments.workflows.tuning.racing import Racing

NUMBERS = [Dimension(name, low=0, high=1) for name in "abcd"]
SPACE = Space([*NUMBERS, Dimension("kind", ("x", "y"))], dict.fromkeys("abcd", 0.1) | {"kind": "x"})


def bowl(own):
    """The logarithm of the cost. Its least is 0, and d does nothing."""
    misses = 4 * (own["a"] - 0.8) ** 2 + (own["b"] - 0.7) ** 2 + (own["c"] - 0.3) ** 2
    return misses + 0.3 * (own["kind"] == "x")


def tuned(truth, runs, uses_model=True, seed=0, space=SPACE, cases=40, noise=0.1, count=4):
    history = History(math.inf)
    history.lead(history.candidate(space.defaults))
    history.spent = history.uncapped = 0

    def measure(trial):
        luck = random.Random(f"{key_of(trial.candidate.setting)} {trial.case}").gauss(0, noise)
        hardness = random.Random(trial.case).gauss(0, 1)
        cost = math.exp(truth(trial.candidate.setting) + hardness + luck)
        history.spent += min(cost, trial.cap)
        history.uncapped += cost
        return Cost(cost, "solved") if cost < trial.cap else Cost(trial.cap, "capped")

    racing = Racing(history, lambda trials: list(map(measure, trials)), cases, runs, seed)
    challengers = Challengers(space, lambda _: True, uses_model, seed)
    if uses_model:
        racing.scout(challengers, count, lambda: None)
    racing.run(challengers, count, lambda: None)
    return history


def test_the_model_comes_nearer_to_the_best_setting_than_random_draws_do():
    model, drawn = (
        mean(bowl(tuned(bowl, 200, uses_model, seed).best.setting) for seed in range(4))
        for uses_model in (True, False)
    )
    assert model < 0.7 * drawn


@pytest.mark.parametrize("uses_model", [False, True])
@pytest.mark.parametrize("runs", [1, 7, 30, 200])
def test_the_budget_is_nearly_spent_and_never_passed(runs, uses_model):
    assert runs - 3 - 1.2 * runs**0.5 <= tuned(bowl, runs, uses_model).trials <= runs


def test_the_model_scouts_most_settings_and_its_winner_has_run_a_whole_race():
    history = tuned(bowl, 300)
    runs = [len(own.costs) for own in history.candidates.values()]
    assert sum(own for own in runs if own <= 2) > 150
    assert len(history.best.costs) >= max(runs) >= 18


@pytest.mark.parametrize("count", [1, 40, 1000])
@pytest.mark.parametrize("runs", [30, 100])
def test_scouting_leaves_enough_of_the_budget_for_a_find_to_take_the_lead(runs, count):
    assert bowl(tuned(bowl, runs, count=count).best.setting) < 0.5 * bowl(SPACE.defaults)


def test_the_model_finds_the_few_options_that_matter_among_many():
    idle = [Dimension(f"idle {i}", ("p", "q", "r")) for i in range(10)]
    space = Space([*SPACE.dimensions.values(), *idle], SPACE.defaults | {d.name: "p" for d in idle})
    assert bowl(tuned(bowl, 300, space=space).best.setting) < 0.1


def test_a_long_tuning_models_its_best_and_its_latest_settings():
    effect = np.arange(1000.0)[::-1]
    effect[5] = -1
    assert _best_and_latest(effect).tolist() == [5, *range(401, 1000)]
    assert _best_and_latest(effect[:400]).tolist() == list(range(400))


def test_poor_settings_get_few_runs_and_capping_saves_most_of_their_cost():
    def cliff(own):
        return bowl(own) + 5 * (own["d"] > 0.5)

    history = tuned(cliff, 300, uses_model=False)
    poor = [len(own.costs) for own in history.candidates.values() if own.setting["d"] > 0.5]
    assert (len(poor) > 50, max(poor)) == (True, 1)
    assert len(history.best.costs) >= 10
    assert history.spent < 0.2 * history.uncapped
    assert all(lead.has_finished(list(lead.costs)) for _, lead in history.leads)


def test_a_small_space_is_raced_to_the_end_and_then_left():
    space = Space([Dimension("a", (0, 1, 2, 3))], {"a": 0})
    history = tuned(lambda own: -0.1 * own["a"], 10**6, space=space, noise=0.1)
    assert history.best.setting == {"a": 3}
    assert len(history.best.costs) == 40
    assert history.trials <= 4 * 40


def test_the_findings_rank_the_options_as_the_true_cost_does():
    findings = findings_of(tuned(bowl, 400), SPACE)
    least, *_, most = sorted(findings.importance, key=findings.importance.get)
    assert (least, most) == ("d", "a")
    assert findings.importance["a"] > 4
    assert findings.path[0].option == "a"
    assert SPACE.defaults | {step.option: step.value for step in findings.path} == findings.winner
    true_share = math.exp(bowl(findings.winner) - bowl(SPACE.defaults))
    assert findings.leads[-1].cost == pytest.approx(true_share, rel=0.25)


def test_a_capped_run_counts_as_more_than_its_cap():
    dice = np.random.default_rng(0)
    settings, instances = np.repeat([0, 1, 2, 3], 300), np.tile(np.arange(300), 4)
    hardness = dice.normal(0, 2, 300)[instances]
    logs = 1.0 * (settings == 3) + hardness + dice.normal(0, 0.5, 1200)
    cap = np.where(settings == 3, hardness + 0.9, np.inf)
    censored, naive = (
        np.diff(effects(settings, instances, np.minimum(logs, cap), capped)[0][2:])[0]
        for capped in (logs > cap, np.zeros(1200, bool))
    )
    assert naive < 0.8
    assert censored == pytest.approx(1, abs=0.1)
