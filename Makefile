PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt --editable
LISTS := requirements.txt constraints.txt pyproject.toml

# Modules are compiled when first used, which shortens the set-up, so Python must keep the result.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint check-wheel screenshot browser

run: .venv/app-installed
	-$(BIN)/sector fetch viewer
	$(BIN)/sector app $(ARGS)

test: browser
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses 2 --dist worksteal $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check-wheel: browser
	$(BIN)/python -m pytest --quiet tests/install/check_installs.py -k wheel

screenshot: browser
	$(BIN)/python -m benchmarks.screenshot

browser: .venv/dev-installed
	sh .ci/install-browser
	$(BIN)/sector fetch viewer

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app-installed: $(LISTS) | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/dev-installed: $(LISTS) | $(BIN)/python
	$(INSTALL) ".[dev]"
	touch $@ .venv/app-installed
