.PHONY: grey-pictures
grey-pictures: all ## Draw the pictures of docs/greys.md again, from the virtual board
	$(PYTHON) docs/grey_pictures.py $(BUILD)/bin docs/greys
