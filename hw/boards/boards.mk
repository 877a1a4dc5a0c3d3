# What the boards' descriptions generate, and the routing of each wiring.

BOARD_TOOLS := hw/boards/tools
BOARD_SOURCES := $(wildcard hw/boards/*.toml) hw/registers.toml \
	$(addprefix $(BOARD_TOOLS)/,generate.py description.py clocks.py library.py)
GENERATE_BOARDS := $(PYTHON) -B $(BOARD_TOOLS)/generate.py

# ALL_WIRINGS; WIRINGS, those of real boards; and some facts of each. A mistake in a description is
# reported by the rules below, so that `make clean` and `make setup` still work.
ALL_WIRINGS :=
WIRINGS :=
$(foreach fact,$(shell $(GENERATE_BOARDS) make 2>/dev/null),$(eval $(fact)))
top_of = $(subst -,_,$(1))
PCFS := $(foreach name,$(WIRINGS),constraints/$(call top_of,$(name)).pcf)

GENERATED += $(GEN)/icelcd_wirings.def
RTL_HEADERS += $(GEN)/wirings.vh

$(GEN)/icelcd_wirings.def: $(BOARD_SOURCES)
	@mkdir -p $(@D)
	@$(GENERATE_BOARDS) c > $@

$(GEN)/wirings.vh: $(BOARD_SOURCES)
	@mkdir -p $(@D)
	@$(GENERATE_BOARDS) verilog > $@

# These are in the source tree, so they are written only if they would change.
refresh = text=$$($(GENERATE_BOARDS) $(1)) && { echo "$$text" | cmp -s - $(2) || echo "$$text" > $(2); }
constraints/%.pcf: $(BOARD_SOURCES)
	@$(call refresh,pcf $*,$@)

.PHONY: board-docs lint-board-docs
board-docs: $(PCFS) ## Rewrite constraints/ and the tables of docs/wiring.md from hw/boards/*.toml
	@$(call refresh,manual docs/wiring.md,docs/wiring.md)

lint-board-docs:
	@for pcf in $(PCFS); do $(GENERATE_BOARDS) pcf $$(basename $$pcf .pcf) | diff -u $$pcf - || exit 1; done
	@$(GENERATE_BOARDS) manual docs/wiring.md | diff -u docs/wiring.md -

# Each wiring is placed and routed once, with a random boot ROM and for its highest clock, in
# $(FPGA)/WIRING. A panel's ROM and clock are swapped in afterwards.
SEED ?= 1
FPGA := $(BUILD)/fpga
ROUTED := $(BUILD)/lib/icelcd
BOARD_RTL := $(RTL) $(wildcard hw/boards/*.v)

# Each is worth about 10 MHz. ABC9 knows the delays of the UP5K, the slower of the two parts. The eight
# cells of a tile share one clock enable, so an enable for fewer flip-flops scatters the logic.
SYNTH_FLAGS := -abc9 -device u -dffe_min_ce_use 8
MAPPING := hw/boards/mapping.abc
# --freq is for the one clock that the .pcf does not name: the 8080 bus's write strobe.
PNR_FLAGS := --freq 10 --placer-heap-timingweight 40 --placer-heap-critexp 4

$(FPGA)/%/boot.hex:
	@mkdir -p $(@D)
	@icebram -g -s 1 8 $(ROM_BYTES_$*) > $@

# Yosys runs in the wiring's folder, where the core finds boot.hex. The links give the sources the
# same names in every checkout; cell names, and so the placement, depend on them. Collecting
# the RAMs' initial values early saves a third of the time. The .pcf and the report call the core's clock `clk`.
$(FPGA)/%/netlist.json: $(FPGA)/%/boot.hex $(BOARD_RTL) $(RTL_HEADERS) $(MAPPING) hw/boards/boards.mk
	@echo "  SYNTH   $*"
	@ln -sfn "$(CURDIR)/hw" $(@D)/hw && ln -sfn ../../gen $(@D)/gen
	@cd $(@D) && yosys -q -l yosys.log -p 'read_verilog -defer -Igen $(BOARD_RTL)' \
		-p 'synth_ice40 $(SYNTH_FLAGS) -top $(call top_of,$*) -run :flatten; memory_collect' \
		-p 'scratchpad -set abc9.script $(MAPPING); synth_ice40 $(SYNTH_FLAGS) -run flatten:' \
		-p 'cd $(call top_of,$*); rename core.clk clk; cd; write_json $(@F)'

# This succeeds whatever the timing, so that `make bench` can report a miss. nextpnr always warns
# that the .pcf overrides the PLL's default rate, so it is heard only when it fails.
$(FPGA)/%/seed$(SEED)/report.json: $(FPGA)/%/netlist.json $(PCFS)
	@echo "  ROUTE   $*, seed $(SEED)"
	@mkdir -p $(@D)
	@nextpnr-ice40 -q --$(DEVICE_$*) --package $(PACKAGE_$*) $(PNR_FLAGS) --seed $(SEED) --timing-allow-fail \
		--json $< --pcf constraints/$(call top_of,$*).pcf --asc $(@D)/placed.asc --sdf $(@D)/delays.sdf \
		--log $(@D)/nextpnr.log --report $@ 2> $(@D)/stderr || { cat $(@D)/stderr >&2; exit 1; }

# Judged on every run, since another SEED may have left the files that are there.
.PHONY: routed $(WIRINGS:%=routed-%)
routed: $(WIRINGS:%=routed-%) ## Route every wiring into build/lib/icelcd; routed-WIRING routes one

$(WIRINGS:%=routed-%): routed-%: $(FPGA)/%/seed$(SEED)/report.json
	@$(PYTHON) -B $(BOARD_TOOLS)/check_timing.py $* $(<D) || \
		{ echo "See $(<D)/nextpnr.log. SEED=$$(($(SEED) + 1)) tries another placement." >&2; exit 1; }
	@mkdir -p $(ROUTED)
	@[ -e $(<D)/placed.bin -a ! $(<D)/placed.asc -nt $(<D)/placed.bin ] || icepack $(<D)/placed.asc $(<D)/placed.bin
	@$(call publish,$(<D)/placed.asc,$*.asc) && $(call publish,$(<D)/placed.bin,$*.bin)
	@$(call publish,$(FPGA)/$*/boot.hex,$*.hex) && $(call publish,$<,$*.json)
	@$(call publish,$(<D)/pads.txt,$*.pads)

# A reader never sees half a file.
publish = { cmp -s $(1) $(ROUTED)/$(2) || { cp $(1) $(ROUTED)/$(2).part && mv $(ROUTED)/$(2).part $(ROUTED)/$(2); }; }

LINT_TARGETS += lint-boards lint-board-docs
.PHONY: lint-boards
lint-boards: $(addprefix lint-top-,$(call top_of,$(ALL_WIRINGS)))

lint-top-%: $(RTL_HEADERS)
	@echo "  LINT    hw/boards/$*.v"
	@verilator --lint-only -Wall --timescale 1ns/1ps $(RTL_SEARCH) -y sim/models \
		hw/boards/waivers.vlt hw/boards/$*.v
