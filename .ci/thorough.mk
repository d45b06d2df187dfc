# make test-faults   a stop and a failed allocation at far more steps than `make test` tries
# make coverage      the lines of core/ that `make test` runs, file by file

.PHONY: test-faults coverage

test-faults:
	@FLOE_EVERY_FAULT=1 $(MAKE) test ONLY=faults

coverage:
	@[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	@$(MAKE) test BUILD=$(BUILD)/coverage SANITIZE='-O0 --coverage'
	@gcov -n $$(find $(BUILD)/coverage/sanitized/core -name '*.o') 2>/dev/null | awk -F "[':% ]+" ' \
	    /^File/ { file = $$2 } \
	    /^Lines/ && file ~ /\.c$$/ { all += $$5; run += $$3 * $$5 / 100; if ($$3 < 95) printf "%6.1f%%  %s\n", $$3, file; file = "" } \
	    END { printf "%6.1f%%  of the %d lines in core/\n", 100 * run / all, all }'
