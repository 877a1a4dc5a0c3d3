# The animation's frames are deflated with zlib.

PACKAGES += zlib
SIM_LIBS += $(call pkg_libs,zlib)
