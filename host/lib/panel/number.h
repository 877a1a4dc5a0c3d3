#ifndef ICELCD_PANEL_NUMBER_H
#define ICELCD_PANEL_NUMBER_H

#include <stdbool.h>

struct number {
    double value;
    bool may_be_thousands; /* Written like 1,250, which is 1250 to some and 1.25 to others. */
};

/* Reads 0x hex, or a decimal with a point or a comma, whatever the locale. `unit` may follow. */
bool icelcd_number_parse(const char *text, const char *unit, struct number *number);

#endif
