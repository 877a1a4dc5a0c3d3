/* The Netpbm formats: PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6), and PAM (P7). */
#include "reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DEPTH 5 /* CMYK and alpha */

struct pnm {
    struct input *input;
    uint32_t width, height, depth, maxval;
    bool plain, bitmap, inks;
    size_t row_bytes; /* in a raw file */
    uint8_t *raw;
    uint16_t *samples;
    uint8_t *rgb;
    uint8_t *opaque; /* the 8-bit value of each sample value */
};

static void skip_line(struct input *input)
{
    int c;
    do {
        c = input_byte(input);
    } while (c >= 0 && c != '\n' && c != '\r');
}

/* Skips white space and comments, and peeks at what follows. */
static int skip_blanks(struct input *input)
{
    int c;
    while ((c = input_peek(input)) == '#' || isspace(c)) {
        if (input_byte(input) == '#') {
            skip_line(input);
        }
    }
    return c;
}

/* A plain bitmap's digits need nothing between them, so there a number is `one_digit`. */
static bool read_number(struct input *input, bool one_digit, uint32_t *number)
{
    int c = skip_blanks(input);
    if (!isdigit(c)) {
        return c < 0 ? INPUT_CUT_OFF(input)
                     : INPUT_FAIL(input, "damaged PNM: no number at byte %ju",
                                  (uintmax_t)input_tell(input));
    }
    uint64_t value = 0;
    do {
        value = value * 10 + (uint64_t)(input_byte(input) - '0');
        if (value > UINT32_MAX) {
            return INPUT_FAIL(input, "a number in the PNM file is too large");
        }
    } while (!one_digit && isdigit(input_peek(input)));
    *number = (uint32_t)value;
    return true;
}

static void read_word(struct input *input, char *word, size_t size)
{
    size_t length = 0;
    for (skip_blanks(input); length + 1 < size && isgraph(input_peek(input)); length++) {
        word[length] = (char)input_byte(input);
    }
    word[length] = '\0';
}

static bool read_pam_header(struct pnm *pnm)
{
    struct input *input = pnm->input;
    for (;;) {
        char word[32];
        read_word(input, word, sizeof word);
        uint32_t *field = strcmp(word, "WIDTH") == 0    ? &pnm->width
                          : strcmp(word, "HEIGHT") == 0 ? &pnm->height
                          : strcmp(word, "DEPTH") == 0  ? &pnm->depth
                          : strcmp(word, "MAXVAL") == 0 ? &pnm->maxval
                                                        : NULL;
        if (field != NULL) {
            if (!read_number(input, false, field)) {
                return false;
            }
        } else if (strcmp(word, "TUPLTYPE") == 0) {
            read_word(input, word, sizeof word);
            pnm->inks = strncmp(word, "CMYK", 4) == 0;
            skip_line(input);
        } else if (strcmp(word, "ENDHDR") == 0) {
            return input_skip_past(input, '\n') || INPUT_CUT_OFF(input);
        } else {
            return input_peek(input) < 0 ? INPUT_CUT_OFF(input)
                                         : INPUT_FAIL(input, "damaged PAM: unknown header line");
        }
    }
}

static bool read_header(struct pnm *pnm)
{
    struct input *input = pnm->input;
    input_seek(input, 1);
    int kind = input_byte(input) - '0';
    if (kind == 7) {
        return read_pam_header(pnm);
    }
    pnm->plain = kind <= 3;
    pnm->bitmap = kind % 3 == 1;
    pnm->depth = kind % 3 == 0 ? 3 : 1;
    pnm->maxval = 1;
    if (!read_number(input, false, &pnm->width) || !read_number(input, false, &pnm->height) ||
        (!pnm->bitmap && !read_number(input, false, &pnm->maxval))) {
        return false;
    }
    /* Exactly one byte of white space ends the header: the next may be a sample. */
    if (input_byte(input) == '#') {
        skip_line(input);
    }
    return true;
}

static bool check_header(const struct pnm *pnm)
{
    if (pnm->maxval < 1 || pnm->maxval > UINT16_MAX) {
        return INPUT_FAIL(pnm->input, "damaged PNM: maxval %u is not from 1 to 65535", pnm->maxval);
    }
    if (pnm->inks ? pnm->depth < 4 || pnm->depth > MAX_DEPTH : pnm->depth < 1 || pnm->depth > 4) {
        return INPUT_FAIL(pnm->input, "a PAM depth of %u is not supported", pnm->depth);
    }
    return true;
}

static bool read_samples(struct pnm *pnm)
{
    if (!pnm->plain && !input_read(pnm->input, pnm->raw, pnm->row_bytes)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)pnm->width * pnm->depth; i++) {
        uint32_t value;
        if (pnm->plain) {
            if (!read_number(pnm->input, pnm->bitmap, &value)) {
                return false;
            }
        } else if (pnm->bitmap) {
            value = pnm->raw[i / 8] >> (7 - i % 8) & 1;
        } else {
            value = pnm->maxval > 255 ? pnm->raw[2 * i] * 256U + pnm->raw[2 * i + 1] : pnm->raw[i];
        }
        if (value > pnm->maxval) {
            return INPUT_FAIL(pnm->input, "damaged PNM: a sample of %u is above the maxval of %u",
                              value, pnm->maxval);
        }
        pnm->samples[i] = (uint16_t)(pnm->bitmap ? !value : value);
    }
    return true;
}

static void samples_to_rgb(const struct pnm *pnm, uint32_t backdrop)
{
    uint32_t max = pnm->maxval;
    uint32_t colours = pnm->inks ? 4 : pnm->depth >= 3 ? 3 : 1;
    for (size_t x = 0; x < pnm->width; x++) {
        const uint16_t *tuple = pnm->samples + x * pnm->depth;
        for (size_t c = 0; c < 3; c++) {
            uint32_t value = tuple[colours > 1 ? c : 0];
            if (pnm->inks) {
                value = ((max - value) * (max - tuple[3]) + max / 2) / max;
            }
            pnm->rgb[3 * x + c] =
                pnm->depth > colours ? lay_over(channel_of(backdrop, c), value, tuple[colours], max)
                                     : pnm->opaque[value];
        }
    }
}

static bool read_raster(struct pnm *pnm, const struct picture_sink *sink)
{
    size_t count = (size_t)pnm->width * pnm->depth;
    pnm->row_bytes = pnm->bitmap ? (count + 7) / 8 : pnm->maxval > 255 ? 2 * count : count;
    uint64_t least = (uint64_t)pnm->height * (pnm->plain ? count : pnm->row_bytes);
    if (!input_reaches(pnm->input, input_tell(pnm->input) + least)) {
        return INPUT_CUT_OFF(pnm->input);
    }
    pnm->raw = malloc(pnm->row_bytes);
    pnm->samples = calloc(count, sizeof *pnm->samples);
    pnm->rgb = calloc(pnm->width, 3);
    pnm->opaque = calloc(pnm->maxval + 1, 1);
    if (pnm->raw == NULL || pnm->samples == NULL || pnm->rgb == NULL || pnm->opaque == NULL) {
        return INPUT_NO_MEMORY(pnm->input);
    }
    for (uint32_t value = 0; value <= pnm->maxval; value++) {
        pnm->opaque[value] = lay_over(0, value, pnm->maxval, pnm->maxval);
    }
    for (uint32_t y = 0; y < pnm->height; y++) {
        if (!read_samples(pnm)) {
            return false;
        }
        samples_to_rgb(pnm, sink->backdrop);
        reader_put(sink, y, pnm->rgb);
    }
    return true;
}

bool read_pnm(struct input *input, const struct picture_sink *sink)
{
    struct pnm pnm = {.input = input};
    bool ok = read_header(&pnm) && check_header(&pnm) &&
              reader_begin(input, sink, (struct icelcd_shape){pnm.width, pnm.height, 0}) &&
              read_raster(&pnm, sink);
    free(pnm.raw);
    free(pnm.samples);
    free(pnm.rgb);
    free(pnm.opaque);
    return ok;
}
