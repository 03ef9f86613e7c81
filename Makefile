# Every target does its own set-up. ARGS is passed on, as in: make site ARGS="--years 2"
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
NODE_MODULES := node_modules/.installed

.PHONY: site serve test lint release daily bench answers

site: .venv/.base
	$(BIN)/fxalmanac build $(ARGS)

serve: .venv/.base
	$(BIN)/fxalmanac serve $(ARGS)

test: .venv/.dev $(NODE_MODULES)
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal $(ARGS)

lint: .venv/.dev $(NODE_MODULES)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	node_modules/.bin/eslint
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

release: .venv/.dev
	rm -rf build/packages
	$(BIN)/python -m build --no-isolation --outdir build/packages
	$(BIN)/fxalmanac release $$(printf -- '--include %s ' build/packages/*) $(ARGS)

daily: .venv/.base
	$(if $(SITE_URL),,$(error Give the site's address, as in: make daily SITE_URL=https://example.org/fx/))
	$(BIN)/python scripts/daily_build.py --site-url "$(SITE_URL)" $(ARGS)

# pip compiles an installed package, so an editable one is compiled here to match.
bench: .venv/.bench
	$(BIN)/python -m compileall -q generator
	$(BIN)/python benchmarks/run.py

# Rewrites the files that tests compare with. Read the diff before you commit it.
answers: .venv/.dev
	$(BIN)/python -m tests.answers

.venv/.base: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed. Name one with PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	touch $@

.venv/.dev .venv/.bench: .venv/.%: .venv/.base
	$(INSTALL) --editable '.[$*]'
	touch $@

# Without Node.js, the tests that need it are skipped and say so.
$(NODE_MODULES): package.json
	-command -v npm >/dev/null && npm install --no-package-lock --no-audit --no-fund --silent && touch $@
