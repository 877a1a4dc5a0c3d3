# libicelcd-media: picture and video readers, fonts and typesetting, over libicelcd.

MEDIA_PACKAGES += libpng libjpeg libexif libwebpdemux libtiff-4 freetype2 fontconfig
PACKAGES += $(MEDIA_PACKAGES)
MEDIA_LIBS = $(call pkg_libs,$(MEDIA_PACKAGES)) -lgif -lm -pthread
MEDIA_OBJECTS := $(call objects,$(wildcard host/media/*.c host/media/*/*.c))
MEDIA_STATIC_LIB := $(BUILD)/lib/libicelcd-media.a
MEDIA_SHARED_LIB := $(BUILD)/lib/libicelcd-media.so.$(VERSION)
FONT_8X8 := host/media/text/font_8x8.inc
OBJCOPY ?= objcopy

PROGRAM_ARCHIVES += $(MEDIA_STATIC_LIB)
PROGRAM_LIBS += $(MEDIA_LIBS)

all: $(MEDIA_STATIC_LIB) $(MEDIA_SHARED_LIB)

$(MEDIA_OBJECTS): OBJECT_FLAGS += -fPIC -fvisibility=hidden

# One object with its private names made local, so that they cannot clash with a program's.
$(MEDIA_STATIC_LIB): $(MEDIA_OBJECTS)
	@mkdir -p $(@D)
	@rm -f $@
	@$(CC) -r -nostdlib -Wl,--force-group-allocation $^ -o $(BUILD)/obj/icelcd-media.o
	@$(OBJCOPY) --localize-hidden $(BUILD)/obj/icelcd-media.o
	@$(AR) rcs $@ $(BUILD)/obj/icelcd-media.o

# Unit tests reach the private names too.
$(BUILD)/unit/subjects.a: $(MEDIA_OBJECTS)

$(MEDIA_SHARED_LIB): $(MEDIA_OBJECTS) $(BUILD)/lib/libicelcd.so.$(VERSION)
	@echo "  LINK    $@"
	@$(CC) -shared -Wl,-soname,libicelcd-media.so.$(SOVERSION) -Wl,--no-undefined $(SANITIZE) \
		$(LDFLAGS) $^ $(MEDIA_LIBS) -o $@
	@ln -sf $(@F) $(@D)/libicelcd-media.so.$(SOVERSION)
	@ln -sf $(@F) $(@D)/libicelcd-media.so

INSTALL_TARGETS += install-media
UNINSTALL_TARGETS += uninstall-media
.PHONY: install-media uninstall-media

install-media: $(MEDIA_STATIC_LIB) $(MEDIA_SHARED_LIB)
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $^
	ln -sf $(notdir $(MEDIA_SHARED_LIB)) "$(DESTDIR)$(LIBDIR)/libicelcd-media.so.$(SOVERSION)"
	ln -sf libicelcd-media.so.$(SOVERSION) "$(DESTDIR)$(LIBDIR)/libicelcd-media.so"
	install -D -m 644 -t "$(TO)/include" host/include/icelcd_media.h
	sed -e 's|@PREFIX@|$(PC_PREFIX)|; s|@LIBDIR@|$(subst $(PREFIX)/,$${prefix}/,$(LIBDIR))|' \
		-e 's|@VERSION@|$(VERSION)|; s|@LIBS@|$(strip $(MEDIA_LIBS))|' host/media/icelcd-media.pc.in \
		| install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/icelcd-media.pc"

uninstall-media:
	rm -f "$(DESTDIR)$(LIBDIR)"/libicelcd-media.* "$(DESTDIR)$(LIBDIR)"/pkgconfig/icelcd-media.pc \
		"$(TO)"/include/icelcd_media.h
