#include "number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

static double append_digits(double value, const char *digits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        value = value * 10 + (digits[i] - '0');
    }
    return value;
}

/* Returns the end of the number, or NULL if there is none. */
static const char *read_decimal(const char *text, struct number *number)
{
    const size_t whole = strspn(text, DIGITS);
    const char mark = text[whole];
    number->value = append_digits(0, text, whole);
    if (mark != '.' && mark != ',') {
        return whole > 0 ? text + whole : NULL;
    }
    const char *fraction = text + whole + 1;
    const size_t places = strspn(fraction, DIGITS);
    number->may_be_thousands = mark == ',' && places == 3 && whole <= 3 && number->value > 0;
    number->value = append_digits(number->value, fraction, places) / pow(10, (double)places);
    return whole + places > 0 ? fraction + places : NULL;
}

bool icelcd_number_parse(const char *text, const char *unit, struct number *number)
{
    *number = (struct number){0, false};
    text += text[0] == '+';
    if (strncasecmp(text, "0x", 2) == 0) {
        char *hex_end = NULL;
        number->value = (double)strtoull(text, &hex_end, 16);
        return *hex_end == '\0';
    }
    const char *end = read_decimal(text, number);
    if (end == NULL) {
        return false;
    }
    end += strspn(end, " ");
    return *end == '\0' || strcasecmp(end, unit) == 0;
}
