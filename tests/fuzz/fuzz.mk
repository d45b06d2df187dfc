# make fuzz    runs libFuzzer on each reader in turn, under AddressSanitizer and UBSan
#   READERS='imi script' chooses readers, SECONDS=60 the time for each.
# An input that fails is left in build/fuzz/found. Once fixed, it belongs in the reader's folder here, which
# seeds the fuzzer and is replayed by `make test`.

READERS ?= $(notdir $(patsubst %/,%,$(wildcard tests/fuzz/*/)))
SECONDS := 600
FUZZ := $(BUILD)/fuzz

FUZZ_FLAGS := -O1 -g1 -DFLOE_SANITIZED -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
FUZZ_SEEDS_script := lessons/examples
FUZZ_SEEDS_lesson := lessons

.PHONY: fuzz run-fuzz

$(FUZZ)/%.o: %.c | libraries
	@mkdir -p $(@D)
	@clang $(LANGUAGE) $(FUZZ_FLAGS) -MMD -MP -c -o $@ $<

$(FUZZ)/fuzzer: $(patsubst %.c,$(FUZZ)/%.o,tests/fuzz/entry.c tests/support/fuzzing.c $(SHARED))
	@clang $(FUZZ_FLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

fuzz:
	@$(NEEDS) clang
	@$(MAKE) run-fuzz

define fuzz_reader
	@mkdir -p $(FUZZ)/corpus/$(1) $(FUZZ)/found
	@FUZZED_READER=$(1) $(FUZZ)/fuzzer -max_total_time=$(SECONDS) -max_len=4096 -timeout=60 -print_final_stats=1 \
	    -dict=tests/fuzz/words.dict -artifact_prefix=$(FUZZ)/found/$(1)- \
	    $(FUZZ)/corpus/$(1) tests/fuzz/$(1) $(FUZZ_SEEDS_$(1)) 2>$(FUZZ)/$(1).log || { tail -n 60 $(FUZZ)/$(1).log; exit 1; }
	@echo "$(1): $$(grep '^Done' $(FUZZ)/$(1).log)"

endef

run-fuzz: $(FUZZ)/fuzzer
	$(foreach reader,$(READERS),$(call fuzz_reader,$(reader)))
