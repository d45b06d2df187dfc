# make test-proofs   has Z3 confirm the proofs and the Horn clauses of seeded questions; SEED=N takes others

.PHONY: test-proofs
test-proofs:
	@$(NEEDS) z3 python3
	@$(MAKE) floe
	@python3 -B tests/smt/confirm.py $(abspath floe) $(or $(SEED),1)
