# The example of the core beside a soft CPU, from an integrator's folder alone: simulated, then
# placed and routed for an iCE40UP5K.

EXAMPLE := $(BUILD)/example
EXAMPLE_MHZ := 24
EXAMPLE_ROM := $(EXAMPLE)/icelcd/boot.hex

.SECONDEXPANSION:
$(EXAMPLE_ROM): hw/example/panel.ini $$(SOC_INPUTS)
	@PANEL=$< $(call gather_soc,$(@D),--clock $(EXAMPLE_MHZ) --memory 4096)

$(EXAMPLE)/example.vvp: hw/example/example_tb.v $(EXAMPLE_ROM)
	@iverilog -g2005 -Wall -Wno-timescale -I$(@D)/icelcd/rtl -Itests/rtl -s example_tb \
		$< $(@D)/icelcd/example/*.v $(@D)/icelcd/rtl/*.v -o $@

$(EXAMPLE)/netlist.json: $(EXAMPLE_ROM)
	@echo "  SYNTH   example"
	@cd $(<D) && yosys -q -l ../yosys.log -f 'verilog -defer -Irtl' \
		-p 'synth_ice40 -top example_top -json ../$(@F)' example/*.v rtl/*.v

$(EXAMPLE)/report.json: $(EXAMPLE)/netlist.json
	@echo "  ROUTE   example"
	@nextpnr-ice40 -q --up5k --package sg48 --freq $(EXAMPLE_MHZ) --json $< --report $@ --log $(@D)/nextpnr.log

TEST_TARGETS += example
LINT_TARGETS += lint-example
.PHONY: example example-bench lint-example
example: example-bench $(EXAMPLE)/report.json ## Simulate and build the Wishbone example

example-bench: $(EXAMPLE)/example.vvp
	@vvp -n $< +boot=$(EXAMPLE_ROM) > $(EXAMPLE)/bench.log; \
		grep -qx PASS $(EXAMPLE)/bench.log || { cat $(EXAMPLE)/bench.log; exit 1; }
	@echo "  PASS    example_tb"

lint-example: $(RTL_HEADERS)
	@verilator --lint-only -Wall $(RTL_SEARCH) -y hw/example hw/example/example_top.v
