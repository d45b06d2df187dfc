# make test-web     types and lints the page's script, replays the manual on its WebAssembly, and drives it in
#                   Chromium and Firefox. ONLY='chrome, phone' runs the cases whose names match.
# make format-web   formats the script
# make bench-web    the page's size and speed
# make screenshot   takes docs/page.png again

.PHONY: test-web format-web lint-web bench-web screenshot

$(NPM)/%.js: tests/web/%.ts $(wildcard tests/web/*.ts) $(PAGE_SCRIPT) $(NPM)/installed
	@$(FOR_NODE) --outfile=$@ $<

PRETTIER := $(NPM)/node_modules/.bin/prettier --print-width 120 --tab-width 4 "{repl,tests}/web/**/*.{ts,js}"

format-web: $(NPM)/installed
	@$(PRETTIER) --write --log-level warn

# The copy of the configuration finds the packages.
lint-web: $(NPM)/installed
	@$(NPM)/node_modules/.bin/tsc -p repl/web
	@$(PRETTIER) --check --log-level warn
	@cp repl/web/eslint.config.js $(NPM)
	@$(NPM)/node_modules/.bin/eslint --max-warnings 0 -c $(NPM)/eslint.config.js repl/web tests/web

WITH_PAGE = FLOE=$(abspath floe) FLOE_PAGE=$(BUILD)/floe.html FLOE_WASM=$(WEB)/floe.wasm node

test-web:
	@$(NEEDS) emscripten npm chromium firefox
	@$(MAKE) lint-web floe $(BUILD)/floe.html $(NPM)/test.js
	@$(WITH_PAGE) $(NPM)/test.js '$(ONLY)'

bench-web:
	@$(NEEDS) emscripten npm chromium
	@$(MAKE) floe $(BUILD)/floe.html $(NPM)/bench.js
	@$(WITH_PAGE) $(NPM)/bench.js

screenshot:
	@$(WEB_NEEDS) chromium
	@$(MAKE) $(BUILD)/floe.html $(NPM)/screenshot.js
	@$(WITH_PAGE) $(NPM)/screenshot.js docs/page.png
