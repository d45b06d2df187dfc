# make install, make uninstall   under PREFIX (/usr/local), and DESTDIR if that is set
# make dist, make deb            a source tarball and a Debian package, in build/
# make test-install              installs in each of these ways, and runs the README's example
# make test-graphviz             builds and draws with a current Graphviz, from conda-forge; needs micromamba

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*FLOE_VERSION "\(.*\)"/\1/p' core/base/version.h)
INTO := $(DESTDIR)$(PREFIX)
MANUAL := $(sort $(shell find docs -type f ! -name '*.mk' ! -name floe.1))
SHEETS := $(sort $(shell find lessons -type f ! -name embed.sh))

.PHONY: install uninstall dist deb test-install test-graphviz

install: floe
	@mkdir -p "$(INTO)/bin" "$(INTO)/share/man/man1" "$(INTO)/share/bash-completion/completions"
	install -m 755 floe "$(INTO)/bin/floe"
	install -m 644 docs/floe.1 "$(INTO)/share/man/man1/floe.1"
	install -m 644 repl/terminal/floe.bash "$(INTO)/share/bash-completion/completions/floe"
	@for file in README.md $(MANUAL) $(SHEETS); do \
	    mkdir -p "$(INTO)/share/doc/floe/$$(dirname $$file)" && install -m 644 $$file "$(INTO)/share/doc/floe/$$file" || exit 1; \
	done

uninstall:
	rm -f "$(INTO)/bin/floe" "$(INTO)/share/man/man1/floe.1" "$(INTO)/share/bash-completion/completions/floe"
	rm -rf "$(INTO)/share/doc/floe"

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/floe-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --exclude=__pycache__ \
	    --transform 's,^,floe-$(VERSION)/,S' Makefile README.md .ci .clang-format .clang-tidy core docs lessons repl tests viz

deb:
	@$(NEEDS) dpkg
	@rm -rf $(BUILD)/deb
	@$(MAKE) install PREFIX=/usr DESTDIR=$(abspath $(BUILD))/deb/debian/floe
	@sh .ci/deb $(BUILD) $(VERSION)

test-install:
	@$(NEEDS) dpkg clang git
	+@sh .ci/test-install

test-graphviz:
	@$(NEEDS) cmocka
	+@sh .ci/test-graphviz
