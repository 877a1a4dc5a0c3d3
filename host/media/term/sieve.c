#include "sieve.h"

#include <icelcd.h>

#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum {
    BEL = 0x07,
    CAN = 0x18,
    SUB = 0x1a,
    ESC = 0x1b,
    DEL = 0x7f,
    FIRST_AFTER_C1 = 0xa0,
    MAX_PARAMETERS = 16,
    MAX_PARAMETER = 9999
};

static void empty(struct sieve *sieve)
{
    (void)vterm_input_write(sieve->vterm, sieve->passed, sieve->passed_size);
    sieve->passed_size = 0;
}

static void pass(struct sieve *sieve, const char *bytes, size_t size)
{
    if (sieve->passed_size + size > sizeof sieve->passed) {
        empty(sieve);
    }
    memcpy(sieve->passed + sieve->passed_size, bytes, size);
    sieve->passed_size += size;
}

static void pass_character(struct sieve *sieve, const char *bytes, size_t size)
{
    pass(sieve, bytes, size);
    memcpy(sieve->last, bytes, size);
    sieve->last_size = size;
    sieve->state = SIEVE_TEXT;
}

static void pass_replacement(struct sieve *sieve)
{
    static const char replacement[] = "\xef\xbf\xbd";
    pass_character(sieve, replacement, sizeof replacement - 1);
}

/* False if there is no room, and the sequence is to be dropped. */
static bool hold(struct sieve *sieve, uint8_t byte)
{
    if (sieve->held_size + 1 == sizeof sieve->held) {
        return false;
    }
    sieve->held[sieve->held_size++] = (char)byte;
    sieve->held[sieve->held_size] = '\0';
    return true;
}

int sieve_width(const struct sieve *sieve, uint32_t character)
{
    const locale_t callers = uselocale(sieve->unicode);
    const int width = wcwidth((wchar_t)character);
    (void)uselocale(callers);
    return width;
}

static void continue_character(struct sieve *sieve, uint8_t byte)
{
    (void)hold(sieve, byte);
    const uint8_t first = (uint8_t)sieve->held[0];
    uint32_t character = 0;
    if (sieve->held_size < (first >= 0xf0 ? 4U : first >= 0xe0 ? 3U : first >= 0xc0 ? 2U : 1U)) {
        return;
    }
    if (icelcd_text_decode(sieve->held, &character) == 0) {
        pass_replacement(sieve);
    } else if (character >= FIRST_AFTER_C1 && sieve_width(sieve, character) != 0) {
        pass_character(sieve, sieve->held, sieve->held_size);
    }
    sieve->state = SIEVE_TEXT;
}

/* `held` is ESC [, parameters, intermediates and the final byte. */
static void end_control_sequence(struct sieve *sieve)
{
    size_t parameters = 1;
    unsigned number = 0;
    char clean[sizeof sieve->held];
    size_t size = 0;
    for (const char *at = sieve->held; *at != '\0'; at++) {
        parameters += *at == ';' || *at == ':';
        if (*at < '0' || *at > '9') {
            clean[size++] = *at;
            continue;
        }
        for (number = 0; at[0] >= '0' && at[0] <= '9'; at++) {
            number = number * 10 + (unsigned)(*at - '0');
            number = number > MAX_PARAMETER ? MAX_PARAMETER : number;
        }
        size += (size_t)snprintf(clean + size, sizeof clean - size, "%u", number);
        at--;
    }
    if (sieve->held[sieve->held_size - 1] == 'b') {
        for (unsigned i = 0; i < (number > 0 ? number : 1); i++) {
            pass(sieve, sieve->last, sieve->last_size);
        }
    } else if (parameters <= MAX_PARAMETERS) {
        pass(sieve, clean, size);
    }
}

static void continue_sequence(struct sieve *sieve, uint8_t byte)
{
    const bool second = sieve->held_size == 1;
    const bool whole = hold(sieve, byte);
    if (second && byte == '[') {
        sieve->state = SIEVE_CONTROL_SEQUENCE;
    } else if (second && strchr("]PX^_k", byte) != NULL) {
        sieve->state = SIEVE_STRING;
    } else if (byte >= (sieve->state == SIEVE_ESCAPE ? '0' : '@')) {
        if (whole && byte < DEL && sieve->state == SIEVE_ESCAPE) {
            pass(sieve, sieve->held, sieve->held_size);
        } else if (whole && byte < DEL) {
            end_control_sequence(sieve);
        }
        sieve->state = SIEVE_TEXT;
    }
}

static void take(struct sieve *sieve, uint8_t byte)
{
    if (sieve->state == SIEVE_CHARACTER && (byte & 0xc0) != 0x80) {
        pass_replacement(sieve);
    }
    /* So that a stray byte cannot silence a log for good. */
    if (sieve->state == SIEVE_STRING && (byte == BEL || (byte == '\n' && sieve->log))) {
        sieve->state = SIEVE_TEXT;
    }
    if (byte == ESC) {
        sieve->state = SIEVE_ESCAPE;
        sieve->held_size = 0;
        (void)hold(sieve, byte);
    } else if (byte == CAN || byte == SUB) {
        sieve->state = SIEVE_TEXT;
    } else if (sieve->state == SIEVE_STRING || byte == DEL || byte == '\0') {
        return;
    } else if (byte == '\n' && sieve->log) {
        pass(sieve, "\r\n", 2);
    } else if (byte < ' ') {
        pass(sieve, (const char *)&byte, 1);
    } else if (sieve->state == SIEVE_ESCAPE || sieve->state == SIEVE_CONTROL_SEQUENCE) {
        continue_sequence(sieve, byte);
    } else if (byte < DEL) {
        pass_character(sieve, (const char *)&byte, 1);
    } else {
        sieve->held_size = sieve->state == SIEVE_CHARACTER ? sieve->held_size : 0;
        sieve->state = SIEVE_CHARACTER;
        continue_character(sieve, byte);
    }
}

void sieve_write(struct sieve *sieve, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        take(sieve, (uint8_t)bytes[i]);
    }
    empty(sieve);
}
