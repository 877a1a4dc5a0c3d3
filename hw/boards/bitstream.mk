# `make bitstream` and `make prog`.

BOARD ?= icebreaker
PANEL ?= stn-320x240
PROGRAMMER ?=

# The script takes its settings from the environment, so a panel file may have any name.
.PHONY: bitstream prog
bitstream prog: export BOARD := $(BOARD)
bitstream prog: export PANEL := $(PANEL)
bitstream prog: export BUILD := $(BUILD)
bitstream prog: export REAL_WIRINGS = $(WIRINGS)

# Even `make -n` runs a line that calls make, and this one would remove the old bitstream.
ONLY_PRINT = $(if $(findstring n,$(filter-out --%,$(firstword -$(MAKEFLAGS)))),:)

bitstream: $(BUILD)/bin/icelcd $(RTL_HEADERS) ## Write build/BOARD/PANEL/icelcd.bin; PANEL is up to four names or files
	@$(ONLY_PRINT) hw/boards/bitstream.sh build '$(MAKE)'

prog: bitstream ## Power the panel down, then program that bitstream; PROGRAMMER=iceprog or openFPGALoader
	@hw/boards/bitstream.sh program '$(PROGRAMMER)'
