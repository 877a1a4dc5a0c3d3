# The rules for a library over libicelcd. `$(eval $(call library,name,NAME))` builds and installs
# libicelcd-name from host/name/, with the linker flags in NAME_LIBS and the header icelcd_name.h.

OBJCOPY ?= objcopy

define library
$(2)_OBJECTS := $$(call objects,$$(wildcard host/$(1)/*.c host/$(1)/*/*.c))
$(2)_STATIC_LIB := $$(BUILD)/lib/libicelcd-$(1).a
$(2)_SHARED_LIB := $$(BUILD)/lib/libicelcd-$(1).so.$$(VERSION)

PROGRAM_ARCHIVES += $$($(2)_STATIC_LIB)
PROGRAM_LIBS += $$($(2)_LIBS)

all: $$($(2)_STATIC_LIB) $$($(2)_SHARED_LIB)

$$($(2)_OBJECTS): OBJECT_FLAGS += -fPIC -fvisibility=hidden

# One object with its private names made local, so that they cannot clash with a program's.
$$($(2)_STATIC_LIB): $$($(2)_OBJECTS)
	@mkdir -p $$(@D)
	@rm -f $$@
	@$$(CC) -r -nostdlib -Wl,--force-group-allocation $$^ -o $$(BUILD)/obj/icelcd-$(1).o
	@$$(OBJCOPY) --localize-hidden $$(BUILD)/obj/icelcd-$(1).o
	@$$(AR) rcs $$@ $$(BUILD)/obj/icelcd-$(1).o

$$($(2)_SHARED_LIB): $$($(2)_OBJECTS) $$(BUILD)/lib/libicelcd.so.$$(VERSION)
	@echo "  LINK    $$@"
	@$$(CC) -shared -Wl,-soname,libicelcd-$(1).so.$$(SOVERSION) -Wl,--no-undefined $$(SANITIZE) \
		$$(LDFLAGS) $$^ $$($(2)_LIBS) -o $$@
	@ln -sf $$(@F) $$(@D)/libicelcd-$(1).so.$$(SOVERSION)
	@ln -sf $$(@F) $$(@D)/libicelcd-$(1).so

INSTALL_TARGETS += install-$(1)
UNINSTALL_TARGETS += uninstall-$(1)
.PHONY: install-$(1) uninstall-$(1)

install-$(1): $$($(2)_STATIC_LIB) $$($(2)_SHARED_LIB)
	$$(call install_library,icelcd-$(1),host/$(1),$$($(2)_LIBS))
	install -D -m 644 -t "$$(TO)/include" host/include/icelcd_$(1).h

uninstall-$(1):
	rm -f "$$(DESTDIR)$$(LIBDIR)"/libicelcd-$(1).* "$$(DESTDIR)$$(LIBDIR)"/pkgconfig/icelcd-$(1).pc \
		"$$(TO)"/include/icelcd_$(1).h
endef
