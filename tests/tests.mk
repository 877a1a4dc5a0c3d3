# Unit tests, RTL benches and system tests. tests/*/*.mk add the other suites.

PACKAGES += check
SAMPLES ?=
export SAMPLES
PYTEST = BUILD=$(abspath $(BUILD)) PYTHONPATH=tests/system PYTHONDONTWRITEBYTECODE=1 $(PYTHON) -m pytest -q -rs \
	-p no:cacheprovider -n $(JOBS) $(if $(ONLY),-k '$(ONLY)')

# Check programs: tests/unit/test_NAME.c, linked with the other C files there and with whatever
# they use of the library, the CLI and the simulator.
UNIT_NAMES := $(patsubst tests/unit/test_%.c,%,$(wildcard tests/unit/test_*.c))
UNIT_SUPPORT := $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
UNIT_SUBJECTS := $(filter-out %/main.o,$(UNIT_SUPPORT) $(CLI_OBJECTS) $(SIM_UNIT_OBJECTS))
$(BUILD)/obj/tests/%.o: OBJECT_FLAGS += -I.

$(BUILD)/unit/subjects.a: $(UNIT_SUBJECTS)
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/unit/test_%: $(BUILD)/obj/tests/unit/test_%.o $(BUILD)/unit/subjects.a $(PROGRAM_ARCHIVES) $(STATIC_LIB)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(call pkg_libs,check) $(SIM_LIBS) $(CLI_LIBS) $(PROGRAM_LIBS) $(LIB_LIBS) -o $@

unit-%: $(BUILD)/unit/test_% ## Run tests/unit/test_%.c
	@CK_DEFAULT_TIMEOUT=120 $<

.PHONY: test-unit test-sanitized test-rtl test-system
test-unit: $(addprefix unit-,$(UNIT_NAMES)) ## Run the Check tests

test-sanitized: ## Run the Check tests under ASan and UBSan
	@$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g1' \
		SANITIZE='-fsanitize=address,undefined -fno-sanitize-recover=all' test-unit

# Benches: tests/rtl/NAME_tb.v, which uses bench.vh and prints PASS at its end.
RTL_NAMES := $(patsubst tests/rtl/%_tb.v,%,$(wildcard tests/rtl/*_tb.v))
RTL_MODELS := $(wildcard tests/rtl/*.vh tests/rtl/models/*.v sim/models/*.v hw/boards/*.v)

$(BUILD)/rtl/%.vvp: tests/rtl/%_tb.v $(RTL) $(RTL_HEADERS) $(RTL_MODELS)
	@mkdir -p $(@D)
	@iverilog -g2005 -Wall -Wno-timescale -Wno-portbind $(RTL_SEARCH) -y tests/rtl/models -y sim/models -Itests/rtl \
		-s $*_tb $< -o $@

rtl-%: $(BUILD)/rtl/%.vvp ## Run tests/rtl/%_tb.v; WAVES=1 writes build/rtl/%.vcd
	@timeout 300 vvp -n $< $(if $(WAVES),+vcd=$(BUILD)/rtl/$*.vcd) > $(BUILD)/rtl/$*.log; \
		if grep -qx PASS $(BUILD)/rtl/$*.log; then echo "  PASS    $*_tb"; \
		else cat $(BUILD)/rtl/$*.log; echo "  FAIL    $*_tb"; exit 1; fi

test-rtl: $(addprefix rtl-,$(RTL_NAMES)) ## Run the iverilog benches

test-system: all ## Run the system tests; ONLY=word picks some
	@$(PYTEST) tests/system
