DRAW_HOOK_UP = $(ICELCD) panels stn-320x240 --svg $(1) > /dev/null

.PHONY: wiring-picture lint-wiring-picture
wiring-picture: $(ICELCD) ## Draw the hook-up of docs/wiring.md again
	$(call DRAW_HOOK_UP,docs/wiring/stn-320x240.svg)

LINT_TARGETS += lint-wiring-picture
lint-wiring-picture: $(ICELCD)
	@$(call DRAW_HOOK_UP,$(BUILD)/hook-up.svg)
	@cmp $(BUILD)/hook-up.svg docs/wiring/stn-320x240.svg || { echo 'Run make wiring-picture.'; exit 1; }
