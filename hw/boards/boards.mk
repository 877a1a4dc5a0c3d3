# Bitstreams. Each wiring is placed and routed once, with a random boot ROM, in $(FPGA)/WIRING.
# A panel's ROM is swapped in afterwards, so size and timing are the same for every panel.

BOARD ?= icebreaker
PANEL ?= stn-320x240
SEED ?= 1
PROGRAMMER ?= $(if $(shell command -v iceprog),iceprog,openFPGALoader)

FPGA := $(BUILD)/fpga
# A wiring is named like its top, with - for _. Those with a .pcf are real boards.
WIRINGS := $(subst _,-,$(basename $(notdir $(wildcard constraints/*.pcf))))
BOARD_TOPS := $(subst -,_,$(WIRINGS)) sram_1m_passive sram_1m_tft
BOARD_RTL := $(RTL) $(wildcard hw/boards/*.v)

# Each is worth about 10 MHz. ABC9 knows the delays of the UP5K, the slower of the two parts. The eight
# cells of a tile share one clock enable, so an enable for fewer flip-flops scatters the logic.
SYNTH_FLAGS := -abc9 -device u -dffe_min_ce_use 8
MAPPING := hw/boards/mapping.abc
PNR_FLAGS := --freq 48 --placer-heap-timingweight 40 --placer-heap-critexp 4
top_of = $(subst -,_,$(1))
device_of = $(if $(filter olimex-%,$(1)),--hx8k --package ct256,--up5k --package sg48)
rom_bytes_of = $(if $(findstring -tft,$(1)),4096,2048)

$(FPGA)/%/boot.hex:
	@mkdir -p $(@D)
	@icebram -g -s 1 8 $(call rom_bytes_of,$*) > $@

# Yosys runs in the wiring's folder, where the core finds boot.hex. The links give the sources the
# same names in every checkout; cell names, and so the placement, depend on them. Collecting
# the RAMs' initial values early saves a third of the time.
$(FPGA)/%/netlist.json: $(FPGA)/%/boot.hex $(BOARD_RTL) $(RTL_HEADERS) $(MAPPING) hw/boards/boards.mk
	@echo "  SYNTH   $*"
	@ln -sfn "$(CURDIR)/hw" $(@D)/hw && ln -sfn ../../gen $(@D)/gen
	@cd $(@D) && yosys -q -l yosys.log -p 'read_verilog -defer -Igen $(BOARD_RTL)' \
		-p 'synth_ice40 $(SYNTH_FLAGS) -top $(call top_of,$*) -run :flatten; memory_collect' \
		-p 'scratchpad -set abc9.script $(MAPPING); synth_ice40 $(SYNTH_FLAGS) -run flatten: -json $(@F)'

# This succeeds whatever the timing, so that `make bench` can report a miss. bitstream.sh judges it.
$(FPGA)/%/seed$(SEED)/report.json: $(FPGA)/%/netlist.json $(wildcard constraints/*.pcf)
	@echo "  ROUTE   $*, seed $(SEED)"
	@mkdir -p $(@D)
	@nextpnr-ice40 -q $(call device_of,$*) $(PNR_FLAGS) --seed $(SEED) --timing-allow-fail --json $< \
		--pcf constraints/$(call top_of,$*).pcf --asc $(@D)/placed.asc --log $(@D)/nextpnr.log --report $@

# The script takes its settings from the environment, so a panel file may have any name.
.PHONY: bitstream prog
bitstream prog: export BOARD := $(BOARD)
bitstream prog: export PANEL := $(PANEL)
bitstream prog: export SEED := $(SEED)
bitstream prog: export BUILD := $(BUILD)
bitstream prog: export PYTHON := $(PYTHON)

# Even `make -n` runs a line that calls make, and this one would remove the old bitstream.
ONLY_PRINT = $(if $(findstring n,$(filter-out --%,$(firstword -$(MAKEFLAGS)))),:)

bitstream: $(BUILD)/bin/icelcd $(RTL_HEADERS) ## Write build/BOARD/PANEL/icelcd.bin; PANEL is up to four names or files
	@$(ONLY_PRINT) hw/boards/bitstream.sh build '$(MAKE)'

prog: bitstream ## Power the panel down, then program that bitstream; PROGRAMMER=iceprog or openFPGALoader
	@hw/boards/bitstream.sh program '$(PROGRAMMER)'

LINT_TARGETS += lint-boards
.PHONY: lint-boards
lint-boards: $(addprefix lint-top-,$(BOARD_TOPS))

lint-top-%: $(RTL_HEADERS)
	@echo "  LINT    hw/boards/$*.v"
	@verilator --lint-only -Wall --timescale 1ns/1ps $(RTL_SEARCH) -y sim/models \
		hw/boards/waivers.vlt hw/boards/$*.v
