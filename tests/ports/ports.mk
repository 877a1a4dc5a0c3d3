# The processor ports on the real core, under Verilator: Check programs, and the bus figures.

PORTS := $(BUILD)/ports
PORTS_SUPPORT := $(call objects,$(addprefix tests/ports/,rig.c cpu.c mcu_pins.c shared_bus.c) \
	$(filter-out %_mapped.c,$(MCU_SOURCES)) $(wildcard sim/glass/*.c))
PORTS_MODEL := $(PORTS)/model/model.a
PORTS_LINKED := $(PORTS_SUPPORT) $(PORTS_MODEL) $(PROGRAM_ARCHIVES) $(STATIC_LIB)
PORTS_LIBS = $(SIM_LIBS) $(PROGRAM_LIBS) $(LIB_LIBS) -pthread

RIG_FLAGS := -DRIG_ICELCD='"$(ICELCD)"'
LINT_INCLUDES += $(RIG_FLAGS)
$(BUILD)/obj/tests/ports/rig.o: OBJECT_FLAGS += $(RIG_FLAGS)

# Verilator's own make file builds the pieces; it has no target that joins them without a main().
$(PORTS_MODEL): tests/ports/rig.v tests/ports/rig_olimex.v tests/ports/model.cpp tests/ports/model.h \
		$(RTL) $(RTL_HEADERS) $(wildcard hw/boards/*.v sim/models/*.v)
	@echo "  VERILATE $<"
	@mkdir -p $(@D)
	@verilator --cc -O3 --no-timing --timescale 1ns/1ps -Wno-fatal -Wno-lint -Wno-style -DHARNESS \
		$(RTL_SEARCH) -y sim/models -y tests/ports --Mdir $(@D) $< --exe $(abspath tests/ports/model.cpp)
	@$(MAKE) -s -C $(@D) -f Vrig.mk OPT_FAST=-O1 OPT_GLOBAL=-O0 \
		Vrig__ALL.a model.o verilated.o verilated_threads.o > $(@D)/make.log
	@cp $(@D)/Vrig__ALL.a $@ && $(AR) rs $@ $(addprefix $(@D)/,model.o verilated.o verilated_threads.o)

$(PORTS)/test_%: $(call objects,tests/ports/test_%.c tests/unit/suite.c) $(PORTS_LINKED) | $(ICELCD)
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(call pkg_libs,check) $(PORTS_LIBS) -o $@

$(PORTS)/test_spi: $(call objects,sim/usb/mpsse.c sim/usb/waveform.c)

$(PORTS)/measure: $(call objects,tests/ports/measure.c) $(PORTS_LINKED) | $(ICELCD)
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(PORTS_LIBS) -o $@

$(PORTS)/run_avr: $(call objects,tests/ports/run_avr.c) $(PORTS_LINKED) | $(ICELCD)
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ -lsimavr -lelf $(PORTS_LIBS) -o $@

# Each sketch is built in the same place, so the core and the library are compiled once. The builder
# cannot make warnings errors for our files alone, so its log is searched. Debian 12's core
# needs a DECIMAL_DIG that its compiler does not give to C++.
ARDUINO_BUILDER = arduino-builder -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
	-tools /usr/share/arduino-builder -libraries $(ARDUINO) -fqbn arduino:avr:uno -warnings all \
	-prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__
TEST_SKETCHES := $(SKETCHES) tests/ports/EveryCall/EveryCall.ino
SKETCH_FIRMWARE := $(patsubst %.ino,$(PORTS)/avr/%.elf,$(notdir $(TEST_SKETCHES)))
$(SKETCH_FIRMWARE) &: $(TEST_SKETCHES) $(ARDUINO_LIBRARY)
	@mkdir -p $(@D)/sketch $(@D)/objects
	@for sketch in $(TEST_SKETCHES); do \
		out=$(@D)/$$(basename $$sketch .ino); echo "  ARDUINO $$sketch"; cp $$sketch $(@D)/sketch/sketch.ino; \
		$(ARDUINO_BUILDER) -build-path $(abspath $(@D))/objects $(@D)/sketch/sketch.ino > $$out.log 2>&1 && \
		! grep -qE '(IceLcd/|\.ino)[^ ]* warning' $$out.log && cp $(@D)/objects/sketch.ino.elf $$out.elf || \
		{ cat $$out.log; exit 1; }; done

$(PORTS)/avr/gpio-%.elf: $(MCU_DRIVER)
	@mkdir -p $(@D)
	@avr-gcc -std=$* -mmcu=atmega328p -DF_CPU=16000000 -Os -Wall -Wextra -Werror -I$(<D) \
		$(<D)/examples/gpio.c $(<D)/*.c -o $@

ports-avr: $(PORTS)/run_avr $(SKETCH_FIRMWARE) $(PORTS)/avr/gpio-gnu11.elf $(PORTS)/avr/gpio-c11.elf ## Run the sketches in simavr
	@$(PYTEST) -n 0 tests/ports/test_avr.py

ports-folder: $(SOC_INPUTS) ## Test `make soc`
	@$(PYTEST) -n 0 tests/ports/test_folder.py

ports-%: $(PORTS)/test_% ## Run tests/ports/test_%.c
	@CK_DEFAULT_TIMEOUT=300 $<

TEST_TARGETS += test-ports
.PHONY: test-ports ports-avr ports-folder
test-ports: ports-mcu ports-canvas ports-wishbone ports-soc ports-spi ports-avr ports-folder ## Test the driver and the Wishbone port on the RTL
