# The built-in panels: each file here becomes {"name", "text"} in a table of the library.

PANEL_FILES := $(sort $(wildcard host/panels/*.ini))

GENERATED += $(GEN)/panels.def
$(GEN)/panels.def: $(PANEL_FILES) host/panels
	@mkdir -p $(@D)
	@for file in $(PANEL_FILES); do \
		echo "{\"$$(basename $$file .ini)\","; \
		sed -e 's/[\\"?]/\\&/g' -e 's/.*/ "&\\n"/' $$file; \
		echo "},"; \
	done > $@
