import pytest

from .helpers import read, statuses, with_columns


@pytest.mark.parametrize(
    ("column", "fine", "failed", "status"),
    [
        ("MEMOUT", "false", "true", "MEMOUT"),
        ("out of memory", "", "yes", "MEMOUT"),
        ("memory_exceeded", "False", "True", "MEMOUT"),
        ("memory limit exceeded", "", "x", "MEMOUT"),
        ("failed", "", "FAILED", "ERROR"),
        ("is_correct", "True", "False", "WRONG"),
        ("model_ok", "1", "0", "ERROR"),
        ("proof", "verified", "failed", "ERROR"),
        ("is_oom", "0", "1", "MEMOUT"),
        ("timed_out", "False", "True", "TIMEOUT"),
        ("timeout", "0.0", "1.0", "TIMEOUT"),
        ("time limit reached", "N", "Y", "TIMEOUT"),
        ("crashed?", "no", "yes", "ERROR"),
        ("solved", "1", "0", "TIMEOUT"),
        ("coverage", "1", "0", "TIMEOUT"),
        ("success", "TRUE", "FALSE", "TIMEOUT"),
        ("exit code", "0", "139", "ERROR"),
        ("returncode", "0", "-11", "ERROR"),
        ("ExitCode", "0:0", "0:9", "ERROR"),
        ("exit_status", "0", "1", "ERROR"),
        ("rc", "0", "124", "TIMEOUT"),
        ("signal", "0", "6", "ERROR"),
        ("signal", "", "SIGSEGV", "ERROR"),
        ("error", "", "cannot open the file", "ERROR"),
        ("error", "success", "search-out-of-memory", "MEMOUT"),
        ("terminationreason", "", "memory", "MEMOUT"),
        ("solver_status", "done", "crash", "ERROR"),
        ("valid", "true", "false", "ERROR"),
        ("correct", "1", "0", "WRONG"),
        ("category", "correct", "wrong", "WRONG"),
        ("proof check", "s VERIFIED", "s NOT VERIFIED", "ERROR"),
        ("verifier result", "--", "DRATtimeout", "ERROR"),
    ],
)
def test_a_run_that_another_column_calls_failed_is_not_fast(column, fine, failed, status):
    for header, start in ((f"time,{column}", "2"), (f"status,time,{column}", "ok,2")):
        table = read(with_columns(header, f"{start},{fine}", f"{start},{failed}"), 60)
        assert table.runs["status"].tolist() == ["SOLVED", status]
        assert f"the column {column!r} makes 1 run {status}" in table.notes


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("timeout", ("1", "1")),
        ("timeout", ("60", "60")),
        ("error", ("0.25", "1")),
        ("baseline_status", ("ok", "timeout")),
        ("verifier_exit_code", ("0", "1")),
        ("category", ("crafted", "other")),
        ("verified", ("true", "false")),
        ("proof", ("true", "false")),
    ],
)
def test_a_column_that_only_looks_like_a_flag_changes_nothing(column, cells):
    text = with_columns(f"time,{column}", *(f"0.5,{cell}" for cell in cells))
    assert statuses(text, 60) == ["SOLVED", "SOLVED"]


def test_the_user_can_name_a_check_or_have_columns_ignored():
    text = with_columns("status,time,verified,memout,rc", "SAT,1,no,0,0", "SAT,1,yes,1,139")
    assert statuses(text, check="verified") == ["ERROR", "MEMOUT"]
    assert statuses(text, ignore="memout,rc") == ["SAT", "SAT"]


def test_a_flag_named_as_the_status_is_still_a_flag():
    text = with_columns("solved,time", "true,1", "false,1")
    assert statuses(text, 9, status="solved") == ["SOLVED", "TIMEOUT"]


def test_a_solvers_exit_codes_give_its_answers_and_zero_is_none():
    text = with_columns("time,exit", "1,10", "1,20", "1,0", "1,2560") + "i0,B,1,0\n"
    assert statuses(text, 9) == ["SAT", "UNSAT", "TIMEOUT", "SAT", "SOLVED"]


def test_a_job_that_slurm_calls_failed_for_exiting_with_an_answer_is_solved():
    text = with_columns("State,time,ExitCode", "FAILED,1,10:0", "FAILED,1,1:0", "TIMEOUT,9,0:0")
    assert statuses(text, 9) == ["SAT", "ERROR", "TIMEOUT"]


def test_after_an_answer_a_signal_is_a_crash_and_a_small_code_a_warning():
    table = read(with_columns("status,time,exit", "SAT,1,139", "UNSAT,1,1"))
    assert table.runs["status"].tolist() == ["ERROR", "UNSAT"]
    assert table.runs["reason"].tolist() == ["'exit' says 139", None]
    assert "'exit' has '1' there (first on line 3)" in table.warnings[0]


def test_an_answer_counts_if_and_only_if_its_check_passed():
    rows = {
        "complete,UNSAT,5,UNSAT-VERIFIED": "UNSAT",
        "complete,UNSAT,5,ccbnd": "ERROR",
        "complete,SAT-VERIFIED,5,--": "SAT",
        "complete,SAT,5,SAT-INCORRECT": "WRONG",
        "complete,UNKNOWN,5,--": "TIMEOUT",
        "complete,--,5,--": "TIMEOUT",
        "memout,SAT-VERIFIED,5,--": "SAT",
        "memout,UNSAT,5,--": "MEMOUT",
        "timeout (cpu),UNSAT,100.2,UNSAT-VERIFIED": "UNSAT",
        "timeout (cpu),UNSAT,100.2,DRATmemout": "TIMEOUT",
        "timeout (cpu),UNSAT,200,UNSAT-VERIFIED": "TIMEOUT",
        "complete,UNSAT,100.2,UNSAT-VERIFIED": "TIMEOUT",
    }
    text = with_columns("status,result,time,verifier result", *rows)
    assert statuses(text, 100) == list(rows.values())


def test_an_expected_answer_does_not_hide_the_runs_own():
    rows = ("complete,1,UNSAT,SAT", "complete,1,starexec-unknown,SAT")
    runs = read(with_columns("status,time,result,expected", *rows), 9).runs
    assert runs[["status", "answer"]].to_numpy().tolist() == [["UNSAT", "SAT"], ["TIMEOUT", "SAT"]]


def test_a_crash_in_the_time_column_outweighs_the_status():
    assert statuses(with_columns("status,time", "ok,ABORT", "ok,2")) == ["ERROR", "SOLVED"]


@pytest.mark.parametrize(
    ("header", "rows", "cell"),
    [
        ("status,time,result", ("ok,1,SAT", "ok,1,perhaps"), "'perhaps'"),
        ("status,time,checker", ("UNSAT,1,VERIFIED", "UNSAT,1,"), "''"),
        ("status,time", ("true,1", "false,1"), "'false'"),
    ],
)
def test_a_cell_that_may_mean_a_failure_is_pointed_out(header, rows, cell):
    (warning,) = read(with_columns(header, *rows)).warnings
    assert f"has {cell} there (first on line 3)" in warning


def test_a_verdict_is_held_against_the_expected_one_in_a_plain_table():
    rows = ("true,true,1", "false(reach),true,1", "true,false,1", "false,false,1")
    table = read(with_columns("status,expected,time", *rows))
    assert table.runs["status"].tolist() == ["SOLVED", "WRONG", "WRONG", "SOLVED"]
    assert table.warnings == []


def test_slurms_short_states_are_read():
    text = with_columns("state,elapsed", "CD,0:10", "TO,1:00", "F,0:01", "OOM,0:01", "CA,0:02")
    assert statuses(text, 60) == ["SOLVED", "TIMEOUT", "ERROR", "MEMOUT", "ERROR"]


def test_a_column_of_memory_is_no_solver():
    assert set(read("cnf,A,B,Memory (MB)\nx,1.5,2.5,139\n").runs["variant"]) == {"A", "B"}
