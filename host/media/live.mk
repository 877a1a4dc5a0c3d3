# The terminal and the mirror, which are part of libicelcd-media.

MEDIA_PACKAGES += vterm xcb xcb-damage xcb-shm xcb-xfixes
