.PHONY: bring-up-pictures
bring-up-pictures: all ## Draw the pictures of docs/bring-up.md again, from the virtual board
	@mkdir -p docs/bring-up
	{ cat host/panels/stn-320x240.ini; echo 'bit_order = reversed'; } > $(BUILD)/reversed.ini
	$(ICELCD_SIM) --panel stn-320x240 --png docs/bring-up/right.png -- $(ICELCD) pattern --levels 2
	$(ICELCD_SIM) --panel stn-320x240 --glass $(BUILD)/reversed.ini --png docs/bring-up/reversed.png \
		-- $(ICELCD) pattern --levels 2
