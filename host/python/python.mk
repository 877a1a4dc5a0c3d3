# The Python package. It needs no building.

# The folder under PREFIX that this Python searches, if there is one.
PYTHONDIR ?= $(shell $(PYTHON) -c 'import site, sys; lib = sys.argv[1].rstrip("/") + "/lib/"; \
	print(next((p for p in [*site.getsitepackages(), site.getusersitepackages()] if p.startswith(lib)), \
	lib + "python%d.%d/site-packages" % sys.version_info[:2]))' '$(PREFIX)')

INSTALL_TARGETS += install-python
UNINSTALL_TARGETS += uninstall-python
.PHONY: install-python uninstall-python

# The link lets it find its own library, under any prefix and before ldconfig has run.
install-python:
	install -D -m 644 -t "$(DESTDIR)$(PYTHONDIR)/icelcd" host/python/icelcd/*.py host/python/icelcd/py.typed
	ln -sfr "$(DESTDIR)$(LIBDIR)/libicelcd.so.$(SOVERSION)" "$(DESTDIR)$(PYTHONDIR)/icelcd/libicelcd.so.$(SOVERSION)"

uninstall-python:
	rm -rf "$(DESTDIR)$(PYTHONDIR)/icelcd"
