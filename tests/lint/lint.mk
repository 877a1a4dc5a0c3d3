# Formatters, linters and type checkers. hw/*/*.mk add the Verilator runs, one for each top.

C_FILES := $(shell find host sim tests -name '*.[ch]' -o -name '*.cpp' 2>/dev/null)
TYPED_PYTHON := $(shell find hw host sim docs tests/bench tests/mutate -name '*.py' 2>/dev/null) tests/system/desk.py
SCRIPTS := $(wildcard .ci/*) $(shell find hw host sim tests docs -name '*.sh' -o -name '*.bash' 2>/dev/null)
LINT_CFLAGS = $(C_STANDARD) $(INCLUDES) $(PACKAGE_CFLAGS) $(LINT_INCLUDES) -I.

LINT_TARGETS += lint-format lint-c lint-python lint-scripts
.PHONY: format lint-format lint-c lint-python lint-scripts

format: ## Format the C with clang-format
	@clang-format -i $(C_FILES)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-c: $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))

.SECONDEXPANSION:
$(BUILD)/lint/%.c.ok: %.c .clang-tidy $(filter %.h,$(C_FILES)) | $$(GENERATED)
	@mkdir -p $(@D)
	@echo "  LINT    $<"
	@$(CC) $(LINT_CFLAGS) $(WARNINGS) -Werror -fsyntax-only $<
	@clang-tidy --quiet $< -- $(LINT_CFLAGS) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

lint-python:
	$(PYTHON) -m mypy --strict --scripts-are-modules --cache-dir=$(BUILD)/lint/mypy $(TYPED_PYTHON)

lint-scripts:
	shellcheck $(SCRIPTS)
