PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo quick test wheel-check

demo: $(VENV)/installed
	sh .ci/system-packages demo
	$(BIN)/sumogate demo

quick: $(VENV)/installed-dev
	$(BIN)/pytest -q -n 2 --dist worksteal -m quick

test: $(VENV)/installed-dev
	sh .ci/system-packages
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n 2 --dist worksteal

wheel-check: $(VENV)/installed-dev
	$(BIN)/python .ci/check_wheel.py

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e .
	touch $@

$(VENV)/installed-dev: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@ $(VENV)/installed
