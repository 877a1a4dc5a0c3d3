#include "units.h"

#include <icelcd.h>

#include <stdio.h>
#include <string.h>
#include <strings.h>

struct unit {
    const char *name;
    double size; /* Seconds or hertz. */
    bool is_frequency;
};

/* Unicode has a micro sign and a Greek mu, which look the same. */
static const struct unit units[] = {
    {"ps", 1e-12, false},  {"ns", 1e-9, false},      {"nsec", 1e-9, false},    {"us", 1e-6, false},
    {"usec", 1e-6, false}, {"\u00B5s", 1e-6, false}, {"\u03BCs", 1e-6, false}, {"ms", 1e-3, false},
    {"msec", 1e-3, false}, {"s", 1, false},          {"sec", 1, false},        {"Hz", 1, true},
    {"fps", 1, true},      {"kHz", 1e3, true},       {"MHz", 1e6, true},
};

static const struct unit *find(const char *name)
{
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (strcasecmp(name, units[i].name) == 0) {
            return &units[i];
        }
    }
    return NULL;
}

bool icelcd_unit_is_known(const char *unit)
{
    return find(unit) != NULL;
}

const char *icelcd_unit_printed(const char *unit)
{
    const struct unit *known = find(unit);
    return known != NULL ? known->name : unit;
}

bool icelcd_unit_convert(double *value, const char *from, const char *to, bool repeats)
{
    const struct unit *given = find(from);
    const struct unit *wanted = find(to);
    if (given == NULL || wanted == NULL) {
        return false;
    }
    if (given->is_frequency == wanted->is_frequency) {
        *value *= given->size / wanted->size;
        return true;
    }
    if (!repeats || *value == 0) {
        return false;
    }
    *value = 1 / (*value * given->size * wanted->size);
    return true;
}

/* The heading of a data sheet's column: min, typ or max, perhaps with a stop or in brackets. */
static bool is_column(const char *text)
{
    text += strspn(text, " (");
    return (strncasecmp(text, "min", 3) == 0 || strncasecmp(text, "typ", 3) == 0 ||
            strncasecmp(text, "max", 3) == 0) &&
           text[3 + strspn(text + 3, ".)")] == '\0';
}

bool icelcd_quantity_read(const char *text, struct quantity *quantity)
{
    *quantity = (struct quantity){0};
    text += text[0] == '+';
    const char *unit =
        icelcd_number_scan(text, ICELCD_NUMBER_POINT | ICELCD_NUMBER_COMMA, &quantity->value);
    if (unit == NULL) {
        return false;
    }
    const size_t whole = strspn(text, "0123456789");
    quantity->may_be_thousands =
        text[whole] == ',' && whole <= 3 && unit == text + whole + 4 && quantity->value >= 1;
    unit += strspn(unit, " ");
    unit += unit[0] == '-' && unit[1] > '9'; /* As in 4-bit. */
    const size_t length = is_column(unit) ? 0 : strcspn(unit, " (");
    (void)snprintf(quantity->unit, sizeof quantity->unit, "%.*s", (int)length, unit);
    return unit[length] == '\0' || is_column(unit + length);
}
