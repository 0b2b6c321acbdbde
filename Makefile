PYTHON ?= python3
SCALE ?= quick
BIN := .venv/bin

.PHONY: reproduce test lint bench docs

reproduce: .venv/installed
	$(BIN)/satx reproduce --scale $(SCALE)

test: .venv/installed-dev
	$(BIN)/pytest -q -n 2
	NUMBA_BOUNDSCHECK=1 $(BIN)/pytest -q -n 2 -m property

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# `make bench BENCH=core` runs one benchmark.
bench: .venv/installed
	$(BIN)/python -m benchmarks $(BENCH)

docs: .venv/installed
	$(BIN)/python docs/make_reference.py > docs/reference.md

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "satx needs Python 3.11 or later; name one with make PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
