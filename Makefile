# Needs only Python 3.11 or later, make and PyPI. Each target installs into $(VENV) first if it must.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo install test lint bench schema model

demo: install
	$(BIN)/lemlat analyse - < docs/examples/demo.txt

install: $(VENV)/.installed

# Compiled first, since many tests start the program, and Python may have been told to write no bytecode itself.
test: $(VENV)/.installed-dev
	$(BIN)/python -m compileall -q lemlat cli migrations
	$(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal $(ARGS)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy --strict

bench: install
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/python tools/bench.py $(ARGS)

# CORPORA is a folder with the CoNLL-U files that docs/tagger.md lists, in evalatin/, lasla/, later/ and ud/.
CORPORA ?= ../shared/corpora/train
model: install
	rm -rf build/model && mkdir -p build/model
	$(BIN)/lemlat db init --db build/model/lexicon.sqlite
	$(BIN)/python tools/train_model.py $(CORPORA) --db build/model/lexicon.sqlite --held-out build/model \
		--output lemlat/tagger/default-model.zip

schema: install
	$(BIN)/python tools/write_schema.py

$(VENV)/.installed: pyproject.toml setup.py
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml setup.py
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $(VENV)/.installed $@
