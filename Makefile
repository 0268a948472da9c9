# Each target sets up what it needs in .venv. Choose the interpreter with: make run PYTHON=python3.13
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

NEW_ENOUGH := import sys; sys.exit(sys.version_info < (3, 11))

.PHONY: run test lint screenshots benchmark site web no-working-venv

run: .venv/has-app
	@$(BIN)/tableau-tui $(ARGS)

test: .venv/has-test
	$(BIN)/python -m pytest -n auto --maxprocesses 4 -q -rs $(ARGS)

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

screenshots: .venv/has-app
	$(BIN)/python docs/make_screenshots.py $(ARGS)

benchmark: .venv/has-app
	$(BIN)/python -m benchmarks $(ARGS)

# Only these two need Node.
site: .venv/has-app web/node_modules/.package-lock.json
	cd web && node build/site.mjs ../$(BIN)/python

PORT ?= 8000
web: site
	@echo "Open http://localhost:$(PORT)/ in a browser. Ctrl+C stops the server."
	@$(BIN)/python -m http.server --bind 127.0.0.1 --directory site $(PORT)

web/node_modules/.package-lock.json: web/package-lock.json
	@command -v npm >/dev/null || { echo "Building the site needs Node 20 or later, from nodejs.org." >&2; exit 1; }
	cd web && npm ci --no-audit --no-fund

# A .venv that cannot run the app is made again. One that this recipe began is removed unless the recipe ends well.
.venv/has-%: pyproject.toml $(if $(shell $(BIN)/python -c '$(NEW_ENOUGH)' 2>/dev/null && echo works),,no-working-venv)
	@set -e; \
	if ! $(BIN)/python -c 'import pip; $(NEW_ENOUGH)' 2>/dev/null; then \
		rm -rf .venv; \
		if ! $(PYTHON) -c '$(NEW_ENOUGH)' 2>/dev/null; then \
			found=$$($(PYTHON) --version 2>&1) || found="not installed"; \
			echo "tableau-tui needs Python 3.11 or later, and $(PYTHON) is $$found." >&2; \
			echo "Install a newer one from python.org, or name one that you have: make run PYTHON=python3.13" >&2; \
			exit 1; \
		fi; \
		trap 'rm -rf .venv; echo "The set-up did not finish, so .venv was removed. Mend the cause and try again." >&2' EXIT; \
		trap 'exit 1' HUP INT TERM; \
		echo "Making .venv with $(PYTHON)" >&2; \
		$(PYTHON) -m venv .venv; \
	fi; \
	echo "Installing into .venv" >&2; \
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".$(if $(filter app,$*),,[$*])"; \
	echo done > $@; \
	trap - EXIT
