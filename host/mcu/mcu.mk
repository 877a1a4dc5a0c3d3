# The microcontroller driver: as a folder to copy into firmware, and as an Arduino library.

MCU := $(BUILD)/mcu
MCU_SOURCES := $(wildcard host/mcu/*.c)
MCU_FILES := $(wildcard host/mcu/*.[ch]) $(FONT_8X8) $(GEN)/icelcd_registers.h
MCU_DRIVER := $(MCU)/icelcd_mcu/icelcd_mcu.h
LINT_INCLUDES += -I$(dir $(FONT_8X8))
$(BUILD)/obj/host/mcu/%.o: OBJECT_FLAGS += -I$(dir $(FONT_8X8))

$(MCU_DRIVER): $(MCU_FILES) $(wildcard host/mcu/examples/*)
	@rm -rf $(@D) && mkdir -p $(@D) && cp -r $(MCU_FILES) host/mcu/examples $(@D)

ARDUINO := $(BUILD)/arduino
ARDUINO_LIBRARY := $(ARDUINO)/IceLcd/library.properties
ARDUINO_SOURCES := $(wildcard host/mcu/arduino/src/*)
SKETCHES := $(wildcard host/mcu/arduino/examples/*/*.ino)

$(ARDUINO_LIBRARY): host/mcu/arduino/library.properties.in $(MCU_FILES) $(ARDUINO_SOURCES) $(SKETCHES) Makefile
	@rm -rf $(@D) && mkdir -p $(@D)/src
	@cp $(MCU_FILES) $(ARDUINO_SOURCES) $(@D)/src && cp -r LICENSE host/mcu/arduino/examples $(@D)
	@sed 's/@VERSION@/$(VERSION)/' $< > $@

$(ARDUINO)/IceLcd.zip: $(ARDUINO_LIBRARY)
	@$(PYTHON) -m zipfile -c $@ $(<D)

.PHONY: mcu-driver arduino test-mcu-targets
mcu-driver: $(MCU_DRIVER) ## Gather the microcontroller driver in build/mcu/icelcd_mcu
arduino: $(ARDUINO)/IceLcd.zip ## Write the Arduino library, build/arduino/IceLcd and IceLcd.zip

$(MCU)/cortex-m0.elf: MCU_CC := arm-none-eabi-gcc -std=c11 -Wpedantic -mcpu=cortex-m0 -mthumb
$(MCU)/avr.elf: MCU_CC := avr-gcc -std=gnu11 -mmcu=atmega328p

# Only the compiler's own headers and helpers are in reach, so any use of a C library fails here.
$(MCU)/%.elf: $(MCU_DRIVER)
	@echo "  CC      host/mcu for $*"
	@$(MCU_CC) -Os $(filter-out -Wpedantic,$(WARNINGS)) -Werror -ffreestanding -nostdinc \
		-isystem "$$($(MCU_CC) -print-file-name=include)" -nostdlib -Wl,-e,icelcd_mcu_open \
		$(<D)/*.c -lgcc -o $@

TEST_TARGETS += test-mcu-targets
test-mcu-targets: $(MCU)/cortex-m0.elf $(MCU)/avr.elf ## Build the driver for a Cortex-M0 and an AVR

# What only an AVR compiler can build is linted as for one.
ARDUINO_CORE ?= /usr/share/arduino/hardware/arduino/avr
AVR_TIDY = clang-tidy --quiet $< -- --target=avr -mmcu=atmega328p -DF_CPU=16000000L -Os -Ihost/mcu \
	$(addprefix -isystem ,/usr/lib/avr/include $(ARDUINO_CORE)/cores/arduino $(ARDUINO_CORE)/variants/standard)
AVR_LINTED := $(patsubst %,$(BUILD)/lint/%.ok,$(wildcard host/mcu/examples/*.c) $(filter %.cpp,$(ARDUINO_SOURCES)))

$(AVR_LINTED): $(BUILD)/lint/%.ok: % .clang-tidy $(filter %.h,$(MCU_FILES) $(ARDUINO_SOURCES))
	@mkdir -p $(@D)
	@echo "  LINT    $<"
	@$(AVR_TIDY) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

LINT_TARGETS += lint-avr
.PHONY: lint-avr
lint-avr: $(AVR_LINTED)
	@clang-format --dry-run --Werror $(SKETCHES)
