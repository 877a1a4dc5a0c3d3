/* Numbers with units, as data sheets print them. */
#ifndef ICELCD_PANEL_UNITS_H
#define ICELCD_PANEL_UNITS_H

#include <stdbool.h>

struct quantity {
    double value;
    bool may_be_thousands; /* Written like 1,250, which is 1250 to some and 1.25 to others. */
    char unit[16];         /* Whatever follows the number; may be empty. */
};

/* Reads a number and its unit, less a closing "min", "typ" or "max". */
bool icelcd_quantity_read(const char *text, struct quantity *quantity);

/* Whether this is a unit of time or of frequency. */
bool icelcd_unit_is_known(const char *unit);

/* A known unit with its capitals, such as "MHz". */
const char *icelcd_unit_printed(const char *unit);

/* From one such unit to another. A period becomes a frequency, or the reverse, only if
 * `repeats` says that the measure is of something that repeats. */
bool icelcd_unit_convert(double *value, const char *from, const char *to, bool repeats);

#endif
