# Every target makes the environment that it needs, from the versions in constraints.txt.
#
#   make demo                        serve a throwaway instance
#   make test ARGS="-k docker -x"    run the tests, with these arguments for pytest
#   make lint                        check style, types and the direction of imports
#   make faults                      a history of 500 faults; FAULTS_COUNT and FAULTS_SEED change it
#   make bench                       run the benchmarks
#   make pins                        move constraints.txt to the newest allowed versions

PYTHON ?= python3
VENV ?= .venv
ARGS ?=
FAULTS_COUNT ?= 500

BIN := $(VENV)/bin
RUNTIME := $(VENV)/.runtime-installed
DEV := $(VENV)/.dev-installed
SCRATCH := .venv-pins

# Only as variables do the pins reach the build backend: through the first before pip 25.3,
# and through the second since.
INSTALL := PIP_CONSTRAINT=constraints.txt PIP_BUILD_CONSTRAINT=constraints.txt \
	$(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: test faults demo lint bench pins check-python

test: $(DEV)
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal $(ARGS)

faults: $(DEV)
	FAULTS_COUNT=$(FAULTS_COUNT) \
		$(BIN)/python -m pytest --capture no --no-skips tests/faults/test_history.py $(ARGS)

demo: $(RUNTIME)
	@$(BIN)/python -m examples.demo $(ARGS)

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(DEV)
	$(BIN)/python -m benchmarks $(ARGS)

# hatchling is the build backend, and it asks for editables when it builds for `pip install -e`.
pins: check-python
	$(PYTHON) -m venv --clear $(SCRATCH)
	$(SCRATCH)/bin/python -m pip install --quiet --editable '.[dev]' hatchling editables
	$(SCRATCH)/bin/python -m pip freeze --exclude-editable > $(SCRATCH)/pins
	mv $(SCRATCH)/pins constraints.txt
	rm -r $(SCRATCH)

$(RUNTIME): pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

$(DEV): pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ $(RUNTIME)

# pip arrives last, so an environment that was left half made is made again.
$(BIN)/pip:
	@$(MAKE) --no-print-directory check-python
	$(PYTHON) -m venv $(VENV)

check-python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "Tollport needs Python 3.11 or newer, but $(PYTHON) is" \
			"$$($(PYTHON) --version 2>/dev/null || echo missing or older)." \
			"Name another with PYTHON=python3.11." >&2; \
		exit 1; }
