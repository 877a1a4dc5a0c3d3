# Tests of the boards' descriptions, and of what the FPGA tools make of them.

# Between them these have each memory, clock source and port. NETLISTS='$(WIRINGS)' takes all.
NETLISTS ?= icebreaker-mono icebreaker-tft olimex-hx8k-8080 upduino-passive
# The pad checks are tried on these, of which only the last is routed for nothing else.
PADS_ROUTED := icebreaker-mono olimex-hx8k-8080

TEST_TARGETS += test-netlist
.PHONY: test-netlist
test-netlist: $(ICELCD) $(NETLISTS:%=$(FPGA)/%/netlist.json) $(PADS_ROUTED:%=routed-%) ## Test the boards' descriptions, netlists and pad timing
	@NETLISTS='$(NETLISTS)' $(PYTEST) tests/netlist
