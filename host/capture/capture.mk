# libicelcd-capture: readers of logic captures, and what can be learnt from one, over libicelcd.

CAPTURE_PACKAGES := libzip zlib inih jansson
PACKAGES += $(CAPTURE_PACKAGES)
CAPTURE_LIBS = $(call pkg_libs,$(CAPTURE_PACKAGES)) -lm

include host/library.mk
$(eval $(call library,capture,CAPTURE))
