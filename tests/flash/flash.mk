# Tests of finished bitstreams, and of programming the virtual board with them.

# `make bench ONLY=fpga` routes the rest.
FLASH_WIRINGS := icebreaker-mono icebreaker-tft olimex-hx8k olimex-hx8k-tft olimex-hx8k-8080 upduino-passive

TEST_TARGETS += test-flash
.PHONY: test-flash
test-flash: all $(FLASH_WIRINGS:%=routed-%) ## Test icelcd flash, make bitstream, make prog, and a .bin turned back into Verilog
	@$(PYTEST) --dist loadgroup tests/flash
