# The search that writes the shipped grey tables.

GREY_SEARCH := $(BUILD)/tools/grey-search
GREY_RECIPES := host/lib/grey/recipes.c

$(GREY_SEARCH): $(call objects,$(wildcard host/tools/grey_search/*.c) host/lib/grey/shapes.c host/lib/number.c)
	@mkdir -p $(@D)
	@echo "  LINK    $@"
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ -lm -o $@

.PHONY: grey-tables test-grey-search
grey-tables: $(GREY_SEARCH) ## Search for the grey tables again, and rewrite them
	$< > $(BUILD)/tools/recipes.c
	cp $(BUILD)/tools/recipes.c $(GREY_RECIPES)

# grep prints the rows that are not in the shipped file, and succeeds if there are any.
TEST_TARGETS += test-grey-search
test-grey-search: $(GREY_SEARCH) ## Check that the search gives the shipped tables
	@$< 2 3 4 8 16 32 > $(BUILD)/tools/rows.txt
	@! grep -vxFf $(GREY_RECIPES) $(BUILD)/tools/rows.txt
	@echo "  PASS    grey-search"
