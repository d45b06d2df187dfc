# make crosscheck   holds `hoa` against Spot's translator on random formulas. FORMULAS and SEED choose them.

.PHONY: crosscheck
crosscheck: floe
	@sh tests/crosscheck/ltlcross.sh $(or $(FORMULAS),1000) $(or $(SEED),0)
