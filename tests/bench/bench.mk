# make bench   times floe, beside Z3 and Spot where they are installed. BENCH='--help' lists the options.

.PHONY: bench

$(BUILD)/measure: tests/bench/measure.c
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) -o $@ $<

bench: floe $(BUILD)/measure
	@$(NEEDS) python3
	@python3 -B tests/bench/bench.py --floe ./floe --measure $(BUILD)/measure $(BENCH)
