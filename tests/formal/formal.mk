# Proofs with yosys-smtbmc. tests/formal/NAME.sv holds the module NAME, which wraps the RTL that it
# checks. Each proof is a base case, an induction step and a search for every cover.

FORMAL_SOLVER ?= z3
FORMAL_NAMES := $(basename $(notdir $(wildcard tests/formal/*.sv)))
SMTBMC := yosys-smtbmc -s $(FORMAL_SOLVER) --unroll --logic QF_BV --noprogress

# Steps of induction, and steps within which every cover must be reached.
INDUCTION_STEPS := 2
COVER_STEPS := 40
formal-power_rule formal-power_rule_tft: INDUCTION_STEPS := 5
formal-power_rule formal-power_rule_tft: COVER_STEPS := 60

$(BUILD)/formal/%.smt2: tests/formal/%.sv $(wildcard tests/formal/*.*v*) $(RTL) $(RTL_HEADERS)
	@mkdir -p $(@D)
	@yosys -q -e 'implicitly declared' -l $(@:.smt2=.yosys.log) -p " \
		verilog_defaults -add -I$(GEN); read_verilog -sv -formal -Itests/formal tests/formal/block_ram.v $<; \
		hierarchy -check -top $* $(addprefix -libdir ,$(sort $(dir $(RTL)))); \
		proc; flatten; check -assert; prep -top $*; memory_map; async2sync; opt -keepdc -fast; \
		dffunmap; write_smt2 -wires $@"

# $(call smtbmc,STAGE,FLAGS) leaves a log, and a waveform of any failure, beside the model.
smtbmc = $(SMTBMC) $(2) --dump-vcd $(<:.smt2=.$(1).vcd) $< > $(<:.smt2=.$(1).log) || \
	{ grep -vE 'Checking|Trying' $(<:.smt2=.$(1).log); echo "  FAIL    $* ($(1))"; exit 1; }

formal-%: $(BUILD)/formal/%.smt2 ## Run the proof tests/formal/%.sv
	@$(call smtbmc,base,--presat -t $(INDUCTION_STEPS))
	@$(call smtbmc,step,--noincr -i -t $(INDUCTION_STEPS))
	@$(call smtbmc,cover,-c -t $(COVER_STEPS))
	@echo "  PROVED  $*"

TEST_TARGETS += formal
.PHONY: formal
formal: $(addprefix formal-,$(FORMAL_NAMES)) ## Run the proofs
