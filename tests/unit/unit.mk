# These run the library's batches through fake_core.c, on their way to the fake board.
FAKE_CORE_TESTS := $(addprefix $(BUILD)/unit/test_,boot_lists display display_flush display_palette present verify)
$(FAKE_CORE_TESTS): private override LDFLAGS += -Wl,--wrap=icelcd_link_transfer
