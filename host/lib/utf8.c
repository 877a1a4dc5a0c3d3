/* UTF-8, and text that is safe to print. */
#include <icelcd.h>

#include <stdio.h>
#include <string.h>

size_t icelcd_text_decode(const char *text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    const uint8_t lead = bytes[0];
    const size_t length = lead < 0x80                  ? 1
                          : lead < 0xc0 || lead > 0xf4 ? 0
                                                       : 2U + (lead >= 0xe0) + (lead >= 0xf0);
    *character = length == 1 ? lead : lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        *character = *character << 6 | (bytes[i] & 0x3fU);
    }
    const bool surrogate = *character >= 0xd800 && *character <= 0xdfff;
    return *character < least[length] || *character > 0x10ffff || surrogate ? 0 : length;
}

static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

char *icelcd_text_printable(const char *text, char *copy, size_t size)
{
    size_t used = 0;
    while (*text != '\0') {
        uint32_t character;
        const size_t length = icelcd_text_decode(text, &character);
        const bool plain = length > 0 && !is_control(character);
        char escape[sizeof "\\xNN"];
        (void)snprintf(escape, sizeof escape, "\\x%02x", (uint8_t)*text);
        const size_t needed = plain ? length : sizeof escape - 1;
        if (used + needed >= size) {
            break;
        }
        memcpy(copy + used, plain ? text : escape, needed);
        used += needed;
        text += plain ? length : 1;
    }
    if (size > 0) {
        copy[used] = '\0';
    }
    return copy;
}
