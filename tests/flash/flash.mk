# Tests of finished bitstreams, and of programming the virtual board with them.

TEST_TARGETS += test-flash
.PHONY: test-flash
test-flash: all routed ## Test icelcd flash, make bitstream, make prog, and a .bin turned back into Verilog
	@$(PYTEST) --dist loadgroup tests/flash
