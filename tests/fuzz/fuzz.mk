# libFuzzer targets: tests/fuzz/fuzz_NAME.c, under ASan and UBSan. With the same FUZZ_SEED and
# FUZZ_RUNS they try the same inputs. An input that fails is left in $(BUILD)/fuzz.

FUZZ_SEED ?= 1
FUZZ_RUNS ?= 10000
FUZZ_CC ?= clang
FUZZ_SEEDS = tests/fuzz/seeds.sh
FUZZ_MAX_LEN = 2048
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SANITIZE := -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
FUZZ_SOURCES := tests/fuzz/harness.c $(wildcard host/media/picture/read*.c) \
	$(addprefix host/media/picture/,bmp_header.c exif.c input.c jpeg_store.c) \
	$(addprefix host/media/video/,animation.c stream.c video.c webp.c) \
	$(addprefix host/lib/,error.c number.c utf8.c display/canvas.c display/filter.c display/light.c)

TEST_TARGETS += test-fuzz
.PHONY: test-fuzz
test-fuzz: $(addprefix fuzz-,$(FUZZ_NAMES)) ## Fuzz the readers briefly; FUZZ_RUNS=N for longer

$(BUILD)/obj/fuzz/%.o: %.c | $(GENERATED)
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(C_STANDARD) $(INCLUDES) -I. $(PACKAGE_CFLAGS) -O1 -g $(FUZZ_SANITIZE) \
		-MMD -MP -c $< -o $@

$(BUILD)/fuzz/fuzz_%: $(BUILD)/obj/fuzz/tests/fuzz/fuzz_%.o $(FUZZ_SOURCES:%.c=$(BUILD)/obj/fuzz/%.o)
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(FUZZ_SANITIZE) $^ $(MEDIA_LIBS) -o $@

fuzz-%: $(BUILD)/fuzz/fuzz_% ## Run tests/fuzz/fuzz_%.c
	@rm -rf $<.corpus
	@$(FUZZ_SEEDS) $* $<.corpus
	@if $< -seed=$(FUZZ_SEED) -runs=$(FUZZ_RUNS) -reload=0 -max_len=$(FUZZ_MAX_LEN) -timeout=20 \
		-artifact_prefix=$<- $<.corpus > $<.log 2>&1; then echo "  PASS    fuzz_$*"; \
		else tail -n 60 $<.log; echo "  FAIL    fuzz_$*"; exit 1; fi
