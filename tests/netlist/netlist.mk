# Tests of what the FPGA tools make: the netlists, `make bitstream` and `make prog`.

TEST_TARGETS += test-netlist
.PHONY: test-netlist
test-netlist: all $(WIRINGS:%=$(FPGA)/%/netlist.json) ## Test the netlists, make bitstream and make prog
	@BUILD=$(abspath $(BUILD)) PYTHONPATH=tests/system PYTHONDONTWRITEBYTECODE=1 \
		$(PYTHON) -m pytest -q -p no:cacheprovider -n $(JOBS) --dist loadgroup \
		$(if $(ONLY),-k '$(ONLY)') tests/netlist
