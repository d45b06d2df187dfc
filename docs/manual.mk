# make transcripts   rewrites the output in the manual's transcripts, and docs/reference.md, from what floe prints now
.PHONY: transcripts
transcripts:
	@FLOE_REWRITE=1 $(MAKE) test ONLY=docs
