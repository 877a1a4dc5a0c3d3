/* Numbers as people write them. strtod() and strtoul() go by the locale, skip spaces, and take
 * "nan", "-1" and octal. */
#include <icelcd.h>

#include <ctype.h>
#include <math.h>

/* Appends the digits at `*text` to `*number`, moves past them, and returns how many they were. */
static int take_digits(const char **text, int base, double *number)
{
    int count = 0;
    for (; base == 16 ? isxdigit((uint8_t) * *text) : isdigit((uint8_t) * *text); count++) {
        const int digit = tolower((uint8_t) * (*text)++);
        *number = *number * base + (digit <= '9' ? digit - '0' : digit - 'a' + 10);
    }
    return count;
}

static double take_sign(const char **text)
{
    const char sign = **text;
    *text += sign == '-' || sign == '+';
    return sign == '-' ? -1 : 1;
}

/* An e with no digits after it belongs to whatever follows the number. */
static double take_exponent(const char **text)
{
    if (**text != 'e' && **text != 'E') {
        return 0;
    }
    const char *rest = *text + 1;
    const double sign = take_sign(&rest);
    double exponent = 0;
    *text = take_digits(&rest, 10, &exponent) > 0 ? rest : *text;
    return sign * exponent;
}

const char *icelcd_number_scan(const char *text, unsigned forms, double *number)
{
    const double sign = forms & ICELCD_NUMBER_SIGN ? take_sign(&text) : 1;
    const bool hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    text += hex ? 2 : 0;
    double digits = 0, places = 0;
    const int whole = take_digits(&text, hex ? 16 : 10, &digits);
    if (!hex && ((*text == '.' && forms & ICELCD_NUMBER_POINT) ||
                 (*text == ',' && forms & ICELCD_NUMBER_COMMA))) {
        text++;
        places = take_digits(&text, 10, &digits);
    }
    if (whole + places == 0) {
        return NULL;
    }
    places -= !hex && forms & ICELCD_NUMBER_EXPONENT ? take_exponent(&text) : 0;
    /* Dividing by an exact power of ten rounds once, so 0.1 is the same as the compiler's. */
    *number = sign * (places > 0 ? digits / pow(10, places) : digits * pow(10, -places));
    return isnan(*number) ? NULL : text;
}

bool icelcd_number_whole(const char *text, uint32_t min, uint32_t max, uint32_t *number)
{
    double value;
    const char *rest = icelcd_number_scan(text, 0, &value);
    if (rest == NULL || *rest != '\0' || value < min || value > max) {
        return false;
    }
    *number = (uint32_t)value;
    return true;
}
