/* What is told at the end of a run, once the glass has finished. */
#ifndef SIM_REPORT_H
#define SIM_REPORT_H

#include "sim/desk.h"

enum {
    REPORT_VERSION = 1
};

json_t *report_make(const struct desk *desk, const struct options *options);

/* Prints the first few of the report's violations, and returns how many there are. */
size_t report_print_violations(const json_t *report, FILE *stream);

#endif
