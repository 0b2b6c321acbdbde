PYTHON ?= python3
SCALE ?= quick
# results/standard is the committed reference, so a new run of that scale goes beside it.
OUT ?= $(if $(filter standard,$(SCALE)),results/rerun,results)
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n 2 --dist worksteal
COMPILE := $(BIN)/python -c 'import sat_experiments; sat_experiments.solve([[1]], preset="modern")'

.PHONY: reproduce test lint bench docs docs-reference site

reproduce: .venv/installed
	$(BIN)/satx reproduce --scale $(SCALE) --out "$(OUT)"

test: .venv/installed-dev
	@# The solver compiles with and without bounds checks, one on each core.
	@$(COMPILE) & NUMBA_BOUNDSCHECK=1 $(COMPILE); wait
	NUMBA_BOUNDSCHECK=1 $(PYTEST) -m property
	$(PYTEST)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy

# `make bench BENCH=core` runs one benchmark.
bench: .venv/installed
	$(BIN)/python -m benchmarks $(BENCH)

docs: docs-reference site

docs-reference: .venv/installed
	$(BIN)/python docs/make_reference.py > docs/reference.md

# It fails on a broken link or anchor.
site: .venv/installed-dev
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "satx needs Python 3.11 or later; name one with make PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
