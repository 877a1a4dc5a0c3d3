# The example of the core beside a soft CPU: simulated, then placed and routed for an iCE40UP5K.

EXAMPLE := $(BUILD)/example
EXAMPLE_RTL := hw/example/example_top.v hw/example/example_master.v $(RTL)

$(EXAMPLE)/boot.hex: hw/example/panel.ini $(ICELCD)
	@mkdir -p $(@D)
	@$(ICELCD) boot-image $< -o $@

$(EXAMPLE)/example.vvp: hw/example/example_tb.v $(EXAMPLE_RTL) $(RTL_HEADERS)
	@mkdir -p $(@D)
	@iverilog -g2005 -Wall -Wno-timescale $(RTL_SEARCH) -y hw/example -Itests/rtl $< -o $@

$(EXAMPLE)/netlist.json: $(EXAMPLE)/boot.hex $(EXAMPLE_RTL) $(RTL_HEADERS)
	@echo "  SYNTH   example"
	@yosys -q -l $(@D)/yosys.log -p 'read_verilog -defer -I$(GEN) $(EXAMPLE_RTL)' \
		-p 'chparam -set BOOT_FILE "$<" example_top' \
		-p 'synth_ice40 -top example_top $(SYNTH_FLAGS) -json $@'

$(EXAMPLE)/report.json: $(EXAMPLE)/netlist.json
	@echo "  ROUTE   example"
	@nextpnr-ice40 -q --up5k --package sg48 $(PNR_FLAGS) --json $< --report $@ --log $(@D)/nextpnr.log

TEST_TARGETS += example
LINT_TARGETS += lint-example
.PHONY: example example-bench lint-example
example: example-bench $(EXAMPLE)/report.json ## Simulate and build the Wishbone example

example-bench: $(EXAMPLE)/example.vvp $(EXAMPLE)/boot.hex
	@vvp -n $< +boot=$(EXAMPLE)/boot.hex > $(EXAMPLE)/bench.log; \
		grep -qx PASS $(EXAMPLE)/bench.log || { cat $(EXAMPLE)/bench.log; exit 1; }
	@echo "  PASS    example_tb"

lint-example: $(RTL_HEADERS)
	@verilator --lint-only -Wall $(RTL_SEARCH) -y hw/example hw/example/example_top.v
