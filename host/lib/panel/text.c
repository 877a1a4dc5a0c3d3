#include "text.h"

#include <stdbool.h>
#include <stdlib.h>

#define BYTE_ORDER_MARK 0xFEFFU
#define ZERO_WIDTH_SPACE 0x200BU
#define FIRST_FULL_WIDTH 0xFF01U /* What East Asian keyboards type for '!'. */
#define END_OF_FILE_MARK 0x1AU
#define HIGH_SURROGATES (0xD800U >> 10)
#define LOW_SURROGATES (0xDC00U >> 10)
#define LAST_CHARACTER 0x10FFFFU

struct decoder {
    const uint8_t *at, *end;
    size_t unit; /* Bytes in a code unit. */
    bool big_endian;
};

/* A panel file starts with a mark or with ASCII, so its first zeros give the encoding away. */
static struct decoder decoder_for(const uint8_t *bytes, size_t size)
{
    struct decoder decoder = {bytes, bytes + size, 1, false};
    if (size >= 4 && bytes[0] == 0 && bytes[1] == 0) {
        decoder.unit = 4;
        decoder.big_endian = true;
    } else if (size >= 4 && bytes[2] == 0 && bytes[3] == 0) {
        decoder.unit = 4;
    } else if (size >= 2 && (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF))) {
        decoder.unit = 2;
        decoder.big_endian = true;
    } else if (size >= 2 && (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE))) {
        decoder.unit = 2;
    }
    return decoder;
}

/* A byte that starts no UTF-8 sequence is taken for a character of Latin-1. */
static uint32_t next_utf8(struct decoder *decoder)
{
    const uint8_t lead = *decoder->at++;
    const size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC2 ? 1 : 0;
    if (more == 0 || more > (size_t)(decoder->end - decoder->at)) {
        return lead;
    }
    uint32_t code = lead & (0x3FU >> more);
    for (size_t i = 0; i < more; i++) {
        if ((decoder->at[i] & 0xC0) != 0x80) {
            return lead;
        }
        code = code << 6 | (decoder->at[i] & 0x3FU);
    }
    decoder->at += more;
    return code;
}

static uint32_t next_code(struct decoder *decoder)
{
    if (decoder->unit == 1) {
        return next_utf8(decoder);
    }
    uint32_t code = 0;
    for (size_t i = 0; i < decoder->unit; i++) {
        code = code << 8 | decoder->at[decoder->big_endian ? i : decoder->unit - 1 - i];
    }
    decoder->at += decoder->unit;
    return code;
}

static uint32_t next_character(struct decoder *decoder)
{
    const uint32_t code = next_code(decoder);
    if (decoder->unit != 2 || code >> 10 != HIGH_SURROGATES || decoder->end - decoder->at < 2) {
        return code;
    }
    struct decoder ahead = *decoder;
    const uint32_t low = next_code(&ahead);
    if (low >> 10 != LOW_SURROGATES) {
        return code;
    }
    *decoder = ahead;
    return 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
}

static uint32_t plain_character(uint32_t code)
{
    if (code == '\t' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
        code == 0x3000) {
        return ' ';
    }
    if (code == '\r' || code == '\n') {
        return '\n';
    }
    if (code == 0x201C || code == 0x201D) {
        return '"';
    }
    if (code == 0x2010 || code == 0x2011 || code == 0x2212) {
        return '-';
    }
    if (code >= FIRST_FULL_WIDTH && code <= FIRST_FULL_WIDTH + '~' - '!') {
        return code - FIRST_FULL_WIDTH + '!';
    }
    const bool control = code < ' ' || (code > '~' && code < 0xA0);
    const bool surrogate = code >> 10 == HIGH_SURROGATES || code >> 10 == LOW_SURROGATES;
    return control || surrogate || code > LAST_CHARACTER ? '?' : code;
}

static char *put_utf8(char *at, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    uint32_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *at++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0) {
        *at++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    }
    return at;
}

char *icelcd_text_to_plain(const uint8_t *bytes, size_t size)
{
    /* A byte of a code page grows the most: to two. */
    char *text = malloc(2 * size + 1);
    if (text == NULL) {
        return NULL;
    }
    struct decoder decoder = decoder_for(bytes, size);
    char *at = text;
    uint32_t previous = 0;
    while ((size_t)(decoder.end - decoder.at) >= decoder.unit) {
        const uint32_t code = next_character(&decoder);
        const bool invisible =
            code == BYTE_ORDER_MARK || code == ZERO_WIDTH_SPACE || code == END_OF_FILE_MARK;
        if (!invisible && !(code == '\n' && previous == '\r')) {
            at = put_utf8(at, plain_character(code));
        }
        previous = code;
    }
    *at = '\0';
    return text;
}

size_t icelcd_text_whole_characters(const char *text, size_t length, size_t most)
{
    if (length <= most) {
        return length;
    }
    while (most > 0 && ((uint8_t)text[most] & 0xC0) == 0x80) {
        most--;
    }
    return most;
}
