# The processor ports on the real core, under Verilator: Check programs, and the bus figures.

PORTS := $(BUILD)/ports
PORTS_SUPPORT := $(call objects,$(addprefix tests/ports/,rig.c mcu_pins.c shared_bus.c) $(MCU_SOURCES))
PORTS_MODEL := $(PORTS)/model/model.a

# Verilator's own make file builds the pieces; it has no target that joins them without a main().
$(PORTS_MODEL): tests/ports/rig.v tests/ports/model.cpp tests/ports/model.h $(RTL) $(RTL_HEADERS)
	@echo "  VERILATE $<"
	@mkdir -p $(@D)
	@verilator --cc -O3 $(RTL_SEARCH) -y sim/models --Mdir $(@D) $< --exe $(abspath tests/ports/model.cpp)
	@$(MAKE) -s -C $(@D) -f Vrig.mk OPT_FAST=-O1 OPT_GLOBAL=-O0 \
		Vrig__ALL.a model.o verilated.o verilated_threads.o > $(@D)/make.log
	@cp $(@D)/Vrig__ALL.a $@ && $(AR) rs $@ $(addprefix $(@D)/,model.o verilated.o verilated_threads.o)

$(PORTS)/test_%: $(call objects,tests/ports/test_%.c tests/unit/suite.c) $(PORTS_SUPPORT) $(PORTS_MODEL) $(STATIC_LIB)
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(call pkg_libs,check) $(LIB_LIBS) -pthread -o $@

$(PORTS)/measure: $(call objects,tests/ports/measure.c) $(PORTS_SUPPORT) $(PORTS_MODEL) $(STATIC_LIB)
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(LIB_LIBS) -pthread -o $@

ports-%: $(PORTS)/test_% ## Run tests/ports/test_%.c
	@CK_DEFAULT_TIMEOUT=300 $<

TEST_TARGETS += test-ports
.PHONY: test-ports
test-ports: ports-mcu ports-wishbone ## Test the driver and the Wishbone port on the RTL
