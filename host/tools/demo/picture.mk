# The demo's picture, which a program draws.

DEMO_PICTURE := $(BUILD)/demo/picture.png

$(BUILD)/demo/draw-picture: $(call objects,host/tools/demo/draw_picture.c)
	@mkdir -p $(@D)
	@echo "  LINK    $@"
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(call pkg_libs,libpng) -lm -o $@

$(DEMO_PICTURE): $(BUILD)/demo/draw-picture
	@echo "  DRAW    $@"
	@$< $@
