# The RTL's file list, and what is generated from the register description.

RTL := $(wildcard hw/*.v hw/port/*.v hw/control/*.v hw/mem/*.v hw/scan/*.v)
RTL_HEADERS := $(GEN)/registers.vh
# Each module is in a file of its name, so the tools find them by these paths.
RTL_SEARCH := $(addprefix -y ,hw hw/port hw/control hw/mem hw/scan hw/boards) -I$(GEN)
REGISTER_SOURCES := hw/registers.py hw/registers.toml

GENERATED += $(GEN)/icelcd_registers.h

$(GEN)/registers.vh: $(REGISTER_SOURCES)
	@mkdir -p $(@D)
	@$(PYTHON) $< verilog > $@

$(GEN)/icelcd_registers.h: $(REGISTER_SOURCES)
	@mkdir -p $(@D)
	@$(PYTHON) $< c > $@

.PHONY: register-docs lint-register-docs
register-docs: ## Rewrite docs/registers.md from hw/registers.toml
	$(PYTHON) hw/registers.py markdown > docs/registers.md

LINT_TARGETS += lint-register-docs
lint-register-docs:
	$(PYTHON) hw/registers.py markdown | diff -u docs/registers.md -

# Does this one module compile, with its widths right? `make mutate` counts no fault that does not.
elaborate-%: $(RTL_HEADERS)
	@verilator --lint-only --timescale 1ns/1ps $(RTL_SEARCH) -y sim/models $(filter %/$*.v,$(RTL))
