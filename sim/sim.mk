# icelcd-sim, the virtual board.

SIM_PACKAGES := umockdev-1.0 gio-2.0 libpng jansson sdl2
PACKAGES += $(SIM_PACKAGES)
SIM_LIBS = $(call pkg_libs,$(SIM_PACKAGES)) -lgif -lm -pthread
ICELCD_SIM := $(BUILD)/bin/icelcd-sim

SIM_UNIT_OBJECTS := $(call objects,$(wildcard sim/*.c sim/usb/*.c sim/glass/*.c))
$(BUILD)/obj/sim/%.o: OBJECT_FLAGS += -I.

all: $(SIM_UNIT_OBJECTS)
