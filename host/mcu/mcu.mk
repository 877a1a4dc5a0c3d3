# The microcontroller driver: one folder to copy into firmware, and its builds for two processors.

MCU := $(BUILD)/mcu
MCU_SOURCES := $(wildcard host/mcu/*.c)
MCU_FONT := $(FONT_8X8)
LINT_INCLUDES += -I$(dir $(MCU_FONT))
$(BUILD)/obj/host/mcu/%.o: OBJECT_FLAGS += -I$(dir $(MCU_FONT))

$(MCU)/icelcd_mcu/icelcd_mcu.h: $(wildcard host/mcu/*.[ch]) $(MCU_FONT) $(GEN)/icelcd_registers.h
	@rm -rf $(@D) && mkdir -p $(@D) && cp $^ $(@D)

.PHONY: mcu-driver test-mcu-targets
mcu-driver: $(MCU)/icelcd_mcu/icelcd_mcu.h ## Gather the microcontroller driver in build/mcu/icelcd_mcu

$(MCU)/cortex-m0.elf: MCU_CC := arm-none-eabi-gcc -std=c11 -Wpedantic -mcpu=cortex-m0 -mthumb
$(MCU)/avr.elf: MCU_CC := avr-gcc -std=gnu11 -mmcu=atmega328p

# Only the compiler's own headers and helpers are in reach, so any use of a C library fails here.
$(MCU)/%.elf: $(MCU)/icelcd_mcu/icelcd_mcu.h
	@echo "  CC      host/mcu for $*"
	@$(MCU_CC) -Os $(filter-out -Wpedantic,$(WARNINGS)) -Werror -ffreestanding -nostdinc \
		-isystem "$$($(MCU_CC) -print-file-name=include)" -nostdlib -Wl,-e,icelcd_mcu_open \
		$(<D)/*.c -lgcc -o $@

TEST_TARGETS += test-mcu-targets
test-mcu-targets: $(MCU)/cortex-m0.elf $(MCU)/avr.elf ## Build the driver for a Cortex-M0 and an AVR
