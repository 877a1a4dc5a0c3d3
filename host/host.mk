# libicelcd and the icelcd program.

SOVERSION := 0
LIB_PACKAGES := libftdi1 libusb-1.0 inih
CLI_PACKAGES := jansson
PACKAGES += $(LIB_PACKAGES) $(CLI_PACKAGES)
LIB_LIBS = $(call pkg_libs,$(LIB_PACKAGES)) -lm
CLI_LIBS = $(call pkg_libs,$(CLI_PACKAGES))

LIB_OBJECTS := $(call objects,$(wildcard host/lib/*.c host/lib/*/*.c))
CLI_OBJECTS := $(call objects,$(wildcard host/cli/*.c host/cli/*/*.c))
STATIC_LIB := $(BUILD)/lib/libicelcd.a
SHARED_LIB := $(BUILD)/lib/libicelcd.so.$(VERSION)
ICELCD := $(BUILD)/bin/icelcd

all: $(ICELCD) $(STATIC_LIB) $(SHARED_LIB)

$(LIB_OBJECTS): OBJECT_FLAGS += -fPIC -fvisibility=hidden

$(STATIC_LIB): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) rcs $@ $^

$(SHARED_LIB): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	@echo "  LINK    $@"
	@$(CC) -shared -Wl,-soname,libicelcd.so.$(SOVERSION) $(SANITIZE) $(LDFLAGS) $^ $(LIB_LIBS) -o $@
	@ln -sf $(@F) $(@D)/libicelcd.so.$(SOVERSION)
	@ln -sf $(@F) $(@D)/libicelcd.so

$(ICELCD): $(CLI_OBJECTS) $(PROGRAM_ARCHIVES) $(STATIC_LIB)
	@mkdir -p $(@D)
	@echo "  LINK    $@"
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(CLI_LIBS) $(PROGRAM_LIBS) $(LIB_LIBS) -o $@

# One COMMAND(name) for each host/cli/commands/NAME.c, so that a new command is one new file.
GENERATED += $(GEN)/commands.def
$(GEN)/commands.def: host/cli/commands
	@mkdir -p $(@D)
	@printf 'COMMAND(%s)\n' $(sort $(basename $(notdir $(wildcard host/cli/commands/*.c)))) > $@
