# libicelcd-media: picture and video readers, fonts and typesetting, over libicelcd.

MEDIA_PACKAGES += libpng libjpeg libexif libwebpdemux libtiff-4 freetype2 fontconfig
PACKAGES += $(MEDIA_PACKAGES)
MEDIA_LIBS = $(call pkg_libs,$(MEDIA_PACKAGES)) -lgif -lm -pthread
FONT_8X8 := host/media/text/font_8x8.inc

include host/library.mk
$(eval $(call library,media,MEDIA))

# Unit tests reach the private names too.
$(BUILD)/unit/subjects.a: $(MEDIA_OBJECTS)
