# As requires-python in pyproject.toml. `make PYTHON=...` names an interpreter that is not on the path.
VERSIONS := 3.13 3.12 3.11
PYTHON ?= python3 $(addprefix python,$(VERSIONS)) python
IS_SUPPORTED := -c 'import sys; sys.exit("%d.%d" % sys.version_info[:2] not in "$(VERSIONS)".split())' 2>/dev/null
BIN := .venv/bin
INSTALLED := .venv/installed
PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --compile

.PHONY: build test lint bench pins install environment

build: $(INSTALLED)
	@$(BIN)/hurdle build

# A file's tests stay in one worker, so that they share its builds.
test: $(INSTALLED)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/sqlfluff lint
	$(BIN)/sqlfluff lint --templater placeholder --disregard-sqlfluffignores hurdle/value/sql

bench: $(INSTALLED)
	@$(PIP_INSTALL) --constraint requirements.txt tidyfinance==1.0.0
	$(BIN)/python -m benchmarks $(BENCH)

pins: $(INSTALLED)
	$(BIN)/python .ci/pin.py

install: $(INSTALLED)

environment:
	@for python in $(PYTHON); do $$python $(IS_SUPPORTED) && exec $$python -m venv --clear .venv; done; \
	echo "Hurdle needs Python 3.11, 3.12 or 3.13. Install one, or name it: make PYTHON=/path/to/python3.13" >&2; exit 1

# Without bytecode dbt takes twice as long to start, and PYTHONDONTWRITEBYTECODE would keep it so.
# Every new warehouse starts from the parse made here.
$(INSTALLED): requirements.txt pyproject.toml
	@test -x $(BIN)/pip && $(BIN)/python $(IS_SUPPORTED) || $(MAKE) --no-print-directory environment
	@echo "Installing into .venv"
	@$(PIP_INSTALL) --requirement requirements.txt
	@$(PIP_INSTALL) --no-build-isolation --editable '.[dev]'
	@$(BIN)/python -m compileall -q hurdle python_udfs valuation
	@$(BIN)/dbt parse --quiet --no-write-json --log-level-file none
	@touch $@
