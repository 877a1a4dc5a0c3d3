/* X bitmaps: C source with a width, a height and an array of bytes (X11) or of shorts (X10). The
 * leftmost pixel is the lowest bit, and a set bit is black. */
#include "reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct xbm {
    struct input *input;
    uint32_t width, height;
    unsigned unit_bits;
    char token[256];
};

static void skip_comment(struct input *input)
{
    if (input_peek(input) == '/') {
        input_skip_past(input, '\n');
    } else if (input_peek(input) == '*') {
        input_byte(input);
        while (input_skip_past(input, '*') && input_peek(input) != '/') {
        }
        input_byte(input);
    }
}

static bool in_word(int c)
{
    return isalnum(c) || c == '_';
}

/* A token is a name, a number or one other character. Commas count as white space. */
static bool next_token(struct xbm *xbm)
{
    int c;
    while ((c = input_byte(xbm->input)) == '/' || c == ',' || isspace(c)) {
        if (c == '/') {
            skip_comment(xbm->input);
        }
    }
    if (c < 0) {
        return INPUT_CUT_OFF(xbm->input);
    }
    size_t length = 0;
    xbm->token[length++] = (char)c;
    while (in_word(c) && in_word(input_peek(xbm->input)) && length + 1 < sizeof xbm->token) {
        xbm->token[length++] = (char)input_byte(xbm->input);
    }
    xbm->token[length] = '\0';
    return true;
}

static bool token_ends_with(const struct xbm *xbm, const char *end)
{
    size_t length = strlen(xbm->token);
    return length >= strlen(end) && strcmp(xbm->token + length - strlen(end), end) == 0;
}

static bool token_number(const struct xbm *xbm, uint32_t *number)
{
    double value = 0;
    const char *end = icelcd_number_scan(xbm->token, 0, &value);
    *number = value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
    return end != NULL && *end == '\0';
}

static bool read_header(struct xbm *xbm)
{
    uint32_t *field = NULL;
    while (next_token(xbm)) {
        uint32_t number;
        if (xbm->token[0] == '{') {
            return (xbm->width > 0 && xbm->height > 0) ||
                   INPUT_FAIL(xbm->input, "damaged XBM: no width or no height is defined");
        }
        if (field != NULL && token_number(xbm, &number)) {
            *field = number;
        }
        if (strcmp(xbm->token, "short") == 0) {
            xbm->unit_bits = 16;
        }
        field = token_ends_with(xbm, "width")    ? &xbm->width
                : token_ends_with(xbm, "height") ? &xbm->height
                                                 : NULL;
    }
    return false;
}

static bool read_row(struct xbm *xbm, uint8_t *rgb)
{
    uint32_t bits = 0;
    for (size_t x = 0; x < xbm->width; x++, bits >>= 1) {
        if (x % xbm->unit_bits == 0 && !(next_token(xbm) && token_number(xbm, &bits))) {
            return input_peek(xbm->input) < 0
                       ? INPUT_CUT_OFF(xbm->input)
                       : INPUT_FAIL(xbm->input, "damaged XBM: too few numbers for %u x %u",
                                    xbm->width, xbm->height);
        }
        memset(rgb + 3 * x, bits & 1 ? 0 : 255, 3);
    }
    return true;
}

bool read_xbm(struct input *input, const struct picture_sink *sink)
{
    struct xbm xbm = {.input = input, .unit_bits = 8};
    if (!read_header(&xbm) ||
        !reader_begin(input, sink, (struct icelcd_shape){xbm.width, xbm.height, 0})) {
        return false;
    }
    uint64_t numbers = input_tell(input);
    if (!input_skip_past(input, '}')) {
        return INPUT_CUT_OFF(input);
    }
    input_seek(input, numbers);

    uint8_t *rgb = calloc(xbm.width, 3);
    bool ok = rgb != NULL || INPUT_NO_MEMORY(input);
    for (uint32_t y = 0; ok && y < xbm.height; y++) {
        ok = read_row(&xbm, rgb);
        if (ok) {
            reader_put(sink, y, rgb);
        }
    }
    free(rgb);
    return ok;
}
