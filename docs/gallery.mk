# make gallery   draws the pictures in docs/gallery again

.PHONY: gallery
gallery:
	@$(NEEDS)
	@$(MAKE) floe
	@cd docs/gallery && ../../floe gallery.floe >/dev/null
	@cd docs/gallery && sh animate.sh moving/*.svg >moving.svg && rm -r moving
