# Fuzz targets for `icelcd learn`: tests/fuzz/capture/fuzz_NAME.c, run as in fuzz.mk. Each run also
# analyses the bus, so they get fewer.

FUZZ_CAPTURE_NAMES := $(patsubst tests/fuzz/capture/fuzz_%.c,%,$(wildcard tests/fuzz/capture/fuzz_*.c))
FUZZ_CAPTURE_SOURCES := tests/fuzz/capture/harness.c $(wildcard host/capture/*/*.c)
FUZZ_CAPTURE_TARGETS := $(addprefix fuzz-,$(FUZZ_CAPTURE_NAMES))
FUZZ_CAPTURE_PROGRAMS := $(addprefix $(BUILD)/fuzz/fuzz_,$(FUZZ_CAPTURE_NAMES))

test-fuzz: $(FUZZ_CAPTURE_TARGETS)
$(FUZZ_CAPTURE_TARGETS): FUZZ_RUNS = 500
$(FUZZ_CAPTURE_TARGETS): FUZZ_MAX_LEN = 4096
$(FUZZ_CAPTURE_TARGETS): FUZZ_SEEDS = PYTHONPATH=tests/system $(PYTHON) -B tests/fuzz/capture/seeds.py

$(FUZZ_CAPTURE_PROGRAMS): $(BUILD)/fuzz/fuzz_%: $(BUILD)/obj/fuzz/tests/fuzz/capture/fuzz_%.o \
		$(FUZZ_CAPTURE_SOURCES:%.c=$(BUILD)/obj/fuzz/%.o) $(STATIC_LIB)
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(FUZZ_SANITIZE) $^ $(CAPTURE_LIBS) $(LIB_LIBS) -o $@
