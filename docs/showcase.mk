.PHONY: showcase-pictures
showcase-pictures: all $(DEMO_PICTURE) ## Draw the pictures of the README again, from the virtual board
	@mkdir -p $(BUILD)/examples docs/showcase
	$(CC) $(INCLUDES) host/examples/dashboard.c $(call pkg_cflags,cairo) $(STATIC_LIB) $(call pkg_libs,cairo) $(LIB_LIBS) \
		-o $(BUILD)/examples/dashboard
	docs/showcase.sh $(BUILD)
