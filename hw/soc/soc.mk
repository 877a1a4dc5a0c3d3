# The folder that an integrator copies into a design with a soft CPU.

CLOCK ?= 48
MEMORY ?= 131072
LANES ?= 1
SOC := $(BUILD)/soc/icelcd

SOC_VERILOG = $(RTL) $(filter-out %/wirings.vh,$(RTL_HEADERS))
SOC_INPUTS = $(ICELCD) $(SOC_VERILOG) $(MCU_FILES) $(wildcard hw/soc/* hw/example/*.v)

# $(call gather_soc,FOLDER,OPTIONS) takes the panels from PANEL in the environment.
gather_soc = ICELCD=$(ICELCD) VERSION=$(VERSION) VERILOG='$(SOC_VERILOG)' DRIVER='$(MCU_FILES)' \
	hw/soc/gather.sh $(1) $(2)

.PHONY: soc
.SECONDEXPANSION:
soc: export PANEL := $(PANEL)
soc: $$(SOC_INPUTS) ## Gather the core, a boot ROM for PANEL, CLOCK and MEMORY, and the driver in build/soc/icelcd
	@$(call gather_soc,$(SOC),--clock '$(CLOCK)' --memory '$(MEMORY)' --lanes '$(LANES)')
