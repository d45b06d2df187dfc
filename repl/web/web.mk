# make web   builds build/floe.html, the shell in a browser, and installs what that needs

WEB := $(BUILD)/web
NPM := build/npm
WEB_CFLAGS ?= -O2 -flto
WEB_NEEDS := sh .ci/packages emscripten npm
WASM_OBJECTS := $(patsubst %.c,$(WEB)/%.o,$(filter-out repl/terminal/%,$(SHARED)) $(wildcard repl/web/*.c))
# Debian's emcc finds its own modules only through NODE_PATH.
EMCC := NODE_PATH=/usr/share/nodejs emcc
BUNDLE := NODE_PATH=$(NPM)/node_modules $(NPM)/node_modules/.bin/esbuild --bundle --log-level=warning
# A program for node. It stands beside node_modules, where it finds the packages.
FOR_NODE := $(BUNDLE) --platform=node --format=esm --packages=external
PAGE_SCRIPT := $(wildcard repl/web/script/*.ts)

.PHONY: web
web:
	@$(WEB_NEEDS)
	@$(MAKE) $(BUILD)/floe.html

$(WEB)/%.o: %.c
	@mkdir -p $(@D)
	@echo "emcc $<"
	@$(EMCC) -std=c11 -D_XOPEN_SOURCE=700 -I. $(WARNINGS) $(WEB_CFLAGS) -MMD -MP -c -o $@ $<

# The stack comes first in memory, so that an overflow traps instead of overwriting data.
$(WEB)/floe.wasm: $(WASM_OBJECTS)
	@echo "link $@"
	@$(EMCC) $(WEB_CFLAGS) --no-entry -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB \
	    -sTOTAL_STACK=8MB -Wl,--stack-first -sEXPORTED_FUNCTIONS=_malloc,_free,_setThrew -o $@ $^

$(NPM)/installed: repl/web/package.json repl/web/package-lock.json
	@mkdir -p $(@D)
	@cp $^ $(@D)
	@cd $(@D) && npm ci --ignore-scripts --silent
	@touch $@

$(WEB)/%.js: repl/web/script/%.ts $(PAGE_SCRIPT) $(NPM)/installed
	@$(BUNDLE) --minify --target=es2022 --outfile=$@ $<

$(NPM)/assemble.js: repl/web/assemble.ts $(NPM)/installed
	@$(FOR_NODE) --outfile=$@ $<

$(BUILD)/floe.html: $(NPM)/assemble.js $(WEB)/floe.wasm $(WEB)/main.js $(WEB)/worker.js $(wildcard repl/web/page.* repl/web/notices.txt)
	@node $< $(WEB) $@
	@echo "wrote $@"
