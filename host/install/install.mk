# Installing, the source tarball and the Debian package.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
PC_PREFIX ?= $(PREFIX)
TO = $(DESTDIR)$(PREFIX)
SHARE := $(BUILD)/share

all: $(SHARE)/icelcd.1 $(SHARE)/icelcd.bash

$(SHARE)/icelcd.1: $(ICELCD)
	@mkdir -p $(@D)
	@$< help --format man > $@

$(SHARE)/icelcd.bash: $(ICELCD)
	@mkdir -p $(@D)
	@$< help --format bash > $@

.PHONY: command-docs lint-command-docs
command-docs: $(ICELCD) ## Rewrite docs/commands.md from the commands' help
	$< help --format markdown > docs/commands.md

LINT_TARGETS += lint-command-docs
lint-command-docs: $(ICELCD) $(SHARE)/icelcd.bash
	$< help --format markdown | diff -u docs/commands.md - || { echo 'Run make command-docs.'; exit 1; }
	shellcheck -s bash $(SHARE)/icelcd.bash

# A recipe, given a library's name, the folder of its .pc.in, and the flags for linking it statically.
define install_library
install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(BUILD)/lib/lib$(1).a $(BUILD)/lib/lib$(1).so.$(VERSION)
ln -sf lib$(1).so.$(VERSION) "$(DESTDIR)$(LIBDIR)/lib$(1).so.$(SOVERSION)"
ln -sf lib$(1).so.$(SOVERSION) "$(DESTDIR)$(LIBDIR)/lib$(1).so"
sed -e 's|@PREFIX@|$(PC_PREFIX)|; s|@LIBDIR@|$(subst $(PREFIX)/,$${prefix}/,$(LIBDIR))|' \
	-e 's|@VERSION@|$(VERSION)|; s|@LIBS@|$(strip $(3))|' $(2)/$(1).pc.in \
	| install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/$(1).pc"
endef

FPGA_TOOLS := yosys nextpnr-ice40 icepack icebram
MISSING_FPGA_TOOLS := $(strip $(foreach tool,$(FPGA_TOOLS),$(if $(shell command -v $(tool)),,$(tool))))

.PHONY: install install-routed uninstall dist deb
ifeq ($(MISSING_FPGA_TOOLS),)
install-routed: routed
	install -D -m 644 -t "$(TO)/lib/icelcd" $(foreach name,$(WIRINGS),$(addprefix $(ROUTED)/$(name),.asc .hex .bin .pads))
else
install-routed:
	@echo 'Left out: the routed wirings, without which `icelcd flash` cannot program a board.' >&2
	@echo 'They need $(MISSING_FPGA_TOOLS). Run `make setup`, and install again.' >&2
endif

install: all install-sim install-routed ## Install under PREFIX (/usr/local), inside DESTDIR
	install -D -t "$(TO)/bin" $(ICELCD)
	$(call install_library,icelcd,host/install,$(LIB_LIBS))
	install -D -m 644 -t "$(TO)/include" host/include/icelcd.h $(GEN)/icelcd_registers.h
	install -D -m 644 -t "$(TO)/include/icelcd" host/include/icelcd/*.h
	install -D -m 644 -t "$(TO)/share/icelcd/panels" host/panels/*.ini
	install -D -m 644 -t "$(TO)/share/man/man1" $(SHARE)/icelcd.1
	install -D -m 644 $(SHARE)/icelcd.bash "$(TO)/share/bash-completion/completions/icelcd"
	install -D -m 644 -t "$(TO)/share/doc/icelcd/examples" $(filter-out %.mk,$(wildcard host/examples/*.*))
	install -m 644 -t "$(TO)/share/doc/icelcd" $(wildcard README.md LICENSE)
	for page in $$(find docs -name '*.md' -o -name '*.png' -o -name '*.gif' -o -name '*.svg'); do \
		install -D -m 644 $$page "$(TO)/share/doc/icelcd/$$page" || exit; done
	sed -i 's|](\.\./host/examples/|](../examples/|g' "$(TO)"/share/doc/icelcd/docs/*.md
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" host/install/70-icelcd.rules

uninstall: ## Remove what `make install` put under PREFIX
	rm -f "$(TO)"/bin/icelcd "$(TO)"/bin/icelcd-sim "$(DESTDIR)$(LIBDIR)"/libicelcd.* \
		"$(DESTDIR)$(LIBDIR)"/pkgconfig/icelcd.pc "$(DESTDIR)$(UDEVDIR)"/70-icelcd.rules \
		"$(TO)"/include/icelcd.h "$(TO)"/include/icelcd_registers.h \
		"$(TO)"/share/man/man1/icelcd.1 "$(TO)"/share/man/man1/icelcd-sim.1 \
		"$(TO)"/share/bash-completion/completions/icelcd
	cd host && for panel in panels/*.ini; do rm -f "$(TO)/share/icelcd/$$panel"; done
	rmdir "$(TO)"/share/icelcd/panels "$(TO)"/share/icelcd 2>/dev/null || true
	rm -rf "$(TO)"/include/icelcd "$(TO)"/lib/icelcd "$(TO)"/share/doc/icelcd

# A clone gives the files that git tracks, and an unpacked tarball all but what was built.
DIST_FILES = $(if $(wildcard .git),git ls-files,\
	find . -path ./build -prune -o -path ./$(BUILD) -prune -o -type f -printf '%P\n' | sort)

dist: ## Write build/icelcd-VERSION.tar.gz
	@mkdir -p $(BUILD)
	$(DIST_FILES) | tar -czf $(BUILD)/icelcd-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
		--transform 's|^|icelcd-$(VERSION)/|S' -T -

# Its pkg-config file finds the prefix from its own place, so it also works when only unpacked.
deb: all ## Write build/icelcd_VERSION_ARCH.deb
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(abspath $(BUILD))/deb/debian/icelcd PREFIX=/usr LIBDIR=/usr/lib \
		UDEVDIR=/lib/udev/rules.d PYTHONDIR=/usr/lib/python3/dist-packages PC_PREFIX='$$$${pcfiledir}/../..'
	sh host/install/deb.sh $(BUILD)/deb $(VERSION) $(SOVERSION)
