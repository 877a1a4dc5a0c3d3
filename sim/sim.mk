# icelcd-sim, the virtual board. Each wiring's top is built into it by Verilator, and compiled for
# Icarus into lib/icelcd. `make SIM_WIRINGS=icebreaker-mono` builds just that one.

SIM_WIRINGS ?= $(ALL_WIRINGS)

harness_flags = -DHARNESS $(addprefix -D,$(MACROS_$(1))) $(RTL_SEARCH) -y sim/models

SIM_PACKAGES := umockdev-1.0 gio-2.0 libpng jansson sdl2
PACKAGES += $(SIM_PACKAGES)
SIM_LIBS = $(call pkg_libs,$(SIM_PACKAGES)) -lm -ldl -pthread
ICELCD_SIM := $(BUILD)/bin/icelcd-sim

SIM_TOPS := $(subst -,_,$(SIM_WIRINGS))
SIM_VERILOG := sim/engine/harness.v $(RTL) $(RTL_HEADERS) $(wildcard hw/boards/*.v sim/models/*.v)
SIM_UNIT_OBJECTS := $(call objects,$(filter-out sim/engine/vpi.c,$(wildcard sim/*.c sim/*/*.c)))
SIM_MODELS := $(SIM_TOPS:%=$(BUILD)/verilator/%.o)
SIM_ICARUS_FILES := $(addprefix $(BUILD)/lib/icelcd/,icelcd.vpi $(SIM_WIRINGS:=.vvp))
$(BUILD)/obj/sim/%.o: OBJECT_FLAGS += -I.

all: $(ICELCD_SIM) $(SIM_ICARUS_FILES)

$(ICELCD_SIM): $(SIM_UNIT_OBJECTS) $(SIM_MODELS) $(BUILD)/verilator/runtime.o $(PROGRAM_ARCHIVES) $(STATIC_LIB) \
		| $(SIM_ICARUS_FILES)
	@mkdir -p $(@D)
	@echo "  LINK    $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ -Wl,--as-needed $(SIM_LIBS) $(PROGRAM_LIBS) $(LIB_LIBS) -o $@

# Rewritten only when SIM_WIRINGS changes.
SIM_WIRING_LIST := $(foreach name,$(SIM_WIRINGS),WIRING("$(name)",$(subst -,_,$(name))))
GENERATED += $(GEN)/sim_wirings.def
ifneq ($(SIM_WIRING_LIST),$(file <$(GEN)/sim_wirings.def))
.PHONY: $(GEN)/sim_wirings.def
endif
$(GEN)/sim_wirings.def:
	@mkdir -p $(@D)
	@echo '$(SIM_WIRING_LIST)' > $@

# Verilator. A model is one translation unit with its adapter, so its headers are parsed once.
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
# Verilator writes its trigger flags a byte at a time, so wider loads and stores of them stall.
SIM_CXXFLAGS ?= -O2 -fpeel-loops -fno-tree-vectorize -fno-store-merging -fno-tree-loop-distribute-patterns
VERILATED_CXX = $(CXX) -std=gnu++17 $(CPPFLAGS) $(SIM_CXXFLAGS) -fcf-protection=none \
	-isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd

$(BUILD)/verilator/%/model.cpp: $(SIM_VERILOG) sim/engine/harness.vlt
	@rm -rf $(@D) && mkdir -p $(@D)
	@echo "  VERILATE $*"
	@verilator --cc -O3 --x-assign fast --x-initial fast --noassert --no-timing --timescale 1ns/1ps \
		-Wno-fatal -Wno-lint -Wno-style --prefix V$* --Mdir $(@D) --top-module harness \
		$(call harness_flags,$*) sim/engine/harness.vlt sim/engine/harness.v
	@cd $(@D) && printf '#include "%s"\n' V*.cpp > $(@F)

$(BUILD)/verilator/%.o: sim/engine/verilator.cpp sim/engine/engine.h $(BUILD)/verilator/%/model.cpp
	@echo "  CXX     $*"
	@$(VERILATED_CXX) -I. -isystem $(BUILD)/verilator/$* -DMODEL=V$* -DEVAL=V$*___024root___eval \
		-DOPEN=verilator_open_$* -c $< -o $@

$(BUILD)/verilator/runtime.o:
	@mkdir -p $(@D)
	@echo "  CXX     Verilator's runtime"
	@printf '#include <%s>\n' verilated.cpp verilated_threads.cpp > $(@:.o=.cpp)
	@$(VERILATED_CXX) -O1 -c $(@:.o=.cpp) -o $@

# Icarus.
VPI_INCLUDE := $(patsubst -I%,-isystem %,$(filter -I%,$(shell iverilog-vpi --cflags 2>/dev/null)))
LINT_INCLUDES += $(VPI_INCLUDE)
$(BUILD)/obj/sim/engine/vpi.o: OBJECT_FLAGS += -fPIC $(VPI_INCLUDE)

$(BUILD)/lib/icelcd/icelcd.vpi: $(BUILD)/obj/sim/engine/vpi.o
	@mkdir -p $(@D)
	@$(CC) -shared $(LDFLAGS) $< -o $@

$(BUILD)/lib/icelcd/%.vvp: sim/engine/icarus_main.v $(SIM_VERILOG)
	@mkdir -p $(@D)
	@echo "  ICARUS  $*"
	@iverilog -g2005 $(call harness_flags,$(subst -,_,$*)) -s icarus_main $< sim/engine/harness.v -o $@

# icelcd-sim looks for the Icarus files in ../lib/icelcd from its own folder.
.PHONY: install-sim
install-sim: $(ICELCD_SIM)
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(ICELCD_SIM)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/lib/icelcd" $(SIM_ICARUS_FILES)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/man/man1" sim/icelcd-sim.1
