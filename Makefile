# make         builds ./floe, and installs nothing
# make run     installs missing packages, builds, and opens the shell
# make test    runs the tests under AddressSanitizer and UBSan
# make lint    clang-format, clang-tidy, and the compiler with warnings as errors
# Further targets stand in the .mk files, beside what they work on.

MAKEFLAGS += --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(or $(JOBS),$(shell getconf _NPROCESSORS_ONLN))
endif

CFLAGS ?= -O2
BUILD ?= build
WARNINGS := -Wall -Wextra -Wconversion
SANITIZE := -DFLOE_SANITIZED -Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

# Only -I is taken from pkg-config: readline's flags set a feature macro that clashes with ours.
LIBRARIES := readline libgvc libcgraph
# Homebrew keeps its readline out of the way of the system's.
PKG_CONFIG := PKG_CONFIG_PATH="$$PKG_CONFIG_PATH:/opt/homebrew/opt/readline/lib/pkgconfig:/usr/local/opt/readline/lib/pkgconfig" pkg-config
INCLUDES := $(patsubst -I%,-isystem %,$(filter-out -I/usr/include,$(shell $(PKG_CONFIG) --cflags-only-I $(LIBRARIES) 2>/dev/null)))
LDLIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lm -pthread
# Given its name, on Linux, floe loads Graphviz only to draw. `make GVC_LIBRARY=` links it as usual.
SYSTEM := $(shell uname)
ifeq ($(SYSTEM),Linux)
GVC_LIBRARY := $(shell objdump -p $$(pkg-config --variable=libdir libgvc)/libgvc.so 2>/dev/null | awk '/SONAME/ {print $$2}')
LDLIBS := -Wl,--as-needed $(LDLIBS) -ldl
else ifeq ($(SYSTEM),Darwin)
LDLIBS += -liconv
endif
# Asked for X/Open, macOS and the BSDs hide SIGWINCH; unasked, they show everything.
FEATURES := $(if $(filter Darwin %BSD,$(SYSTEM)),,-D_XOPEN_SOURCE=700)
LANGUAGE := -std=c11 $(FEATURES) -I. $(INCLUDES) $(if $(GVC_LIBRARY),-DGVC_LIBRARY='"$(GVC_LIBRARY)"') $(CPPFLAGS)
NEEDS := sh .ci/packages compiler pkg-config readline graphviz fonts

SOURCES := $(sort $(shell find core viz repl -name '*.c' ! -path 'repl/web/*'))
SHARED := $(filter-out repl/terminal/main.c,$(SOURCES)) $(BUILD)/builtin_files.c
BUILTIN := $(sort $(wildcard lessons/*.lesson lessons/examples/* lessons/glossary/*))
ALL_CODE := $(sort $(shell find core viz repl tests -name '*.[ch]'))

.PHONY: all run test run-tests lint run-lint format clean libraries
.SECONDARY:
.DELETE_ON_ERROR:

all: floe

floe: $(patsubst %.c,$(BUILD)/plain/%.o,repl/terminal/main.c $(SHARED))
	@echo "link $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

run:
	@$(NEEDS)
	@$(MAKE) floe
	@./floe

libraries:
	@$(PKG_CONFIG) --exists $(LIBRARIES) || { echo "floe needs readline and Graphviz: \`make run\` installs them." >&2; exit 1; }

$(BUILD)/plain/%.o: %.c | libraries
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/sanitized/%.o: %.c | libraries
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) $(SANITIZE) -MMD -MP -c -o $@ $<

# The folders are prerequisites so that a removed file is noticed.
$(BUILD)/builtin_files.c: lessons/embed.sh $(BUILTIN) lessons lessons/examples
	@mkdir -p $(@D)
	@sh lessons/embed.sh $(BUILTIN) >$@

clean:
	rm -rf $(BUILD) floe

# ---- Tests: each tests/test_NAME.c is a cmocka program. `make test ONLY=NAME` runs one.

TESTS := $(if $(ONLY),$(ONLY:%=tests/test_%.c),$(wildcard tests/test_*.c))
TEST_LOGS := $(TESTS:tests/%.c=$(BUILD)/%.log)
TEST_OBJECTS := $(patsubst %.c,$(BUILD)/sanitized/%.o,$(SHARED) $(wildcard tests/support/*.c))

$(BUILD)/sanitized/libfloe.a: $(TEST_OBJECTS)
	@rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/sanitized/floe: $(BUILD)/sanitized/repl/terminal/main.o $(BUILD)/sanitized/libfloe.a
	@$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/test_%: $(BUILD)/sanitized/tests/test_%.o $(BUILD)/sanitized/libfloe.a
	@$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $(LDLIBS) $$(pkg-config --libs cmocka)

# A test that leaks still prints PASSED, so the exit status decides.
$(BUILD)/test_%.log: $(BUILD)/test_% $(BUILD)/sanitized/floe
	@FLOE=$(abspath $(BUILD))/sanitized/floe ASAN_OPTIONS=handle_segv=2 $< >$@ 2>&1 </dev/null || echo "PROGRAM FAILED" >>$@

test:
	@$(NEEDS) cmocka
	@rm -f $(TEST_LOGS)
	@$(MAKE) run-tests

run-tests: $(TEST_LOGS)
	@sh tests/summary.sh $^

# ---- Lint. `make lint ONLY='core/solve/%'` looks at some files only.

LINTED := $(filter $(or $(ONLY),%),$(ALL_CODE))

$(BUILD)/lint/%.o: %.c .clang-tidy
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror -O2 -MMD -MP -c -o $@ $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) 2>$@.log || { cat $@.log >&2; exit 1; }

lint:
	@$(NEEDS) cmocka clang-format clang-tidy
	@$(MAKE) run-lint

run-lint: $(patsubst %.c,$(BUILD)/lint/%.o,$(filter %.c,$(LINTED)))
	@clang-format --dry-run --Werror $(LINTED)
	@sh .ci/structure $(CC) $(LANGUAGE) $(WARNINGS) -Werror
	@echo "lint: $(words $(LINTED)) files are clean"

format:
	clang-format -i $(LINTED)

include $(wildcard .ci/*.mk repl/web/*.mk docs/*.mk tests/*/*.mk)
-include $(shell find $(BUILD) -name node_modules -prune -o -type f -name '*.d' -print 2>/dev/null)
