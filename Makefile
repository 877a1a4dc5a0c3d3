# Every entry point; `make help` lists them. The rules live in a .mk file beside what they build.

VERSION := 0.2.0
BUILD ?= build
GEN := $(BUILD)/gen
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
JOBS ?= $(shell nproc)

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory
# A plain build uses every core. Other goals run in the order given.
ifeq ($(MAKELEVEL)$(filter-out all install deb,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla $(WERROR)
C_STANDARD := -std=c11 -D_GNU_SOURCE -DICELCD_VERSION='"$(VERSION)"'
INCLUDES := -Ihost/include -I$(GEN)

# Flags of the named pkg-config modules. Their headers are not held to our warnings. Each is asked
# for alone, so that one which only the tests need does not hide the others when it is missing.
pkg_cflags = $(patsubst -I%,-isystem %,$(foreach name,$(1),$(shell pkg-config --cflags $(name) 2>/dev/null)))
pkg_libs = $(shell pkg-config --libs $(1) 2>/dev/null)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# The .mk files add to these.
PACKAGES :=       # pkg-config modules whose headers any C file may include
GENERATED :=      # headers to make before any C is compiled
TEST_TARGETS :=   # targets that `make test` runs
LINT_TARGETS :=   # targets that `make lint` runs
INSTALL_TARGETS :=   # targets that `make install` runs
UNINSTALL_TARGETS := # targets that `make uninstall` runs
PROGRAM_ARCHIVES :=  # libraries over libicelcd, which the programs and the unit tests link
PROGRAM_LIBS :=      # linker flags for what those need

include hw/hw.mk $(wildcard host/media/*.mk host/capture/*.mk) host/host.mk
include $(filter-out host/media/% host/capture/%,$(wildcard hw/*/*.mk host/*/*.mk host/tools/*/*.mk))
include $(wildcard sim/*.mk sim/*/*.mk tests/*/*.mk docs/*.mk)
include tests/tests.mk

PACKAGE_CFLAGS := $(call pkg_cflags,$(sort $(PACKAGES)))

$(BUILD)/obj/%.o: %.c | $(GENERATED)
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(CC) $(C_STANDARD) $(WARNINGS) $(INCLUDES) $(PACKAGE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZE) \
		$(OBJECT_FLAGS) -MMD -MP -c $< -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# A second make, which finds the packages that were installed since this one started.
# It runs in parallel unless this one already does.
PARALLEL = $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS)) --output-sync=target

.PHONY: all setup demo test lint bench mutate clean help
install: $(INSTALL_TARGETS)
uninstall: $(UNINSTALL_TARGETS)

all: ## Build icelcd, icelcd-sim and the library

setup: ## Install the Debian packages for building and for bitstreams
	@.ci/packages build fpga

demo: ## Install what is missing, build, and show a picture on the virtual board
	@.ci/packages build
	@$(MAKE) -s $(PARALLEL) all $(DEMO_PICTURE)
	$(ICELCD_SIM) --panel host/tools/demo/panel.ini --preview $(BUILD)/demo/glass.png -- \
		$(ICELCD) show --levels 16 $(DEMO_PICTURE)
	@echo "The glass, as it should look, is in $(BUILD)/demo/glass.png"

test: ## Install what is missing, build, and run every test
	@.ci/packages build fpga test
	@$(MAKE) $(PARALLEL) all test-unit test-sanitized test-rtl $(TEST_TARGETS)
	@$(MAKE) test-system

lint: ## Run the formatters, linters and type checkers
	@.ci/packages build lint
	@$(MAKE) $(PARALLEL) $(LINT_TARGETS)

bench: ## Measure size and speed; write build/bench.json. ONLY="fpga link" picks some
	@.ci/packages build fpga test
	@$(MAKE) $(PARALLEL) all
	@BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/bench/collect.py $(ONLY)

mutate: ## Plant faults in the RTL and the library, and list those that no test catches
	@.ci/packages build fpga test
	@BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/mutate/mutate.py $(MUTATE)

clean: ## Remove everything that was built
	rm -rf $(BUILD)

help: ## List the targets
	@grep -hE '^[a-z0-9%-]+:.*## ' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | sed 's/:.*## /\t/' | expand -t 18
