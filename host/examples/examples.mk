# The examples are installed as sources. `make lint` needs the dashboard's header.
PACKAGES += cairo
