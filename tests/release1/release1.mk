# Today's programs against release 1's, which are built from the project's history.

RELEASE1_COMMIT := 1e87b6c
RELEASE1 ?= $(BUILD)/release1

$(BUILD)/release1/build/bin/icelcd-sim:
	@echo "  BUILD   release 1"
	@mkdir -p $(BUILD)/release1
	@git archive $(RELEASE1_COMMIT) | tar -x -C $(BUILD)/release1
	@$(MAKE) -s -C $(BUILD)/release1 BUILD=build CFLAGS=-O1 SIM_WIRINGS='icebreaker-mono icebreaker-tft' all > /dev/null

TEST_TARGETS += test-release1
.PHONY: test-release1
ifeq ($(shell git cat-file -t $(RELEASE1_COMMIT) 2>/dev/null),commit)
test-release1: all $(RELEASE1)/build/bin/icelcd-sim ## Test that what worked with release 1 still does
	@RELEASE1=$(abspath $(RELEASE1)) $(PYTEST) tests/release1
else
test-release1:
	@echo "  SKIP    release 1, which needs a clone with the project's history"
endif
