# make test-slides   compiles the TikZ and the Beamer deck, and drives the HTML deck and the view in Chromium

.PHONY: test-slides
test-slides:
	@$(NEEDS) tex chromium python3
	@$(MAKE) floe
	@FLOE=$(abspath floe) python3 -B -m unittest discover -s tests/slides
