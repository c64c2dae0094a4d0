PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt --editable
LISTS := requirements.txt constraints.txt pyproject.toml

# Modules are compiled when first used, which halves the set-up, so Python must keep the result.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint screenshot

run: .venv/app-installed
	-$(BIN)/sector fetch viewer
	$(BIN)/sector app $(ARGS)

test: .venv/dev-installed
	sh .ci/install-browser
	$(BIN)/sector fetch viewer
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses 2 --dist worksteal $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

screenshot: .venv/dev-installed
	$(BIN)/python -m benchmarks.screenshot

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app-installed: $(LISTS) | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/dev-installed: $(LISTS) | $(BIN)/python
	$(INSTALL) ".[dev]"
	touch $@ .venv/app-installed
