/* The register description, by name and by number. */
#include "../error.h"

#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const struct whole {
    const char *name;
    const char *access;
    const char *meaning;
    uint8_t number;
    uint8_t bits;
} wholes[] = {
#define X(name, number, bits, access, meaning) {name, access, meaning, number, bits},
    ICELCD_REGISTERS(X)
#undef X
};

static const struct part {
    const char *name;
    uint8_t number;
} parts[] = {
#define X(name, number) {name, number},
    ICELCD_REGISTER_BYTES(X)
#undef X
};

static const struct icelcd_field fields[] = {
#define X(number, name, shift, bits, meaning) {name, meaning, number, shift, bits},
    ICELCD_FIELDS(X)
#undef X
};

bool icelcd_register_at(size_t index, struct icelcd_register *found)
{
    if (index >= COUNT(wholes)) {
        return false;
    }
    const struct whole *whole = &wholes[index];
    *found = (struct icelcd_register){
        .name = whole->name,
        .meaning = whole->meaning,
        .number = whole->number,
        .bits = whole->bits,
        .readable = strchr(whole->access, 'r') != NULL,
        .writable = strchr(whole->access, 'w') != NULL,
        .staged = whole->number >= ICELCD_REG_CP_PERIOD,
    };
    return true;
}

static void describe_part(const struct part *part, struct icelcd_register *found)
{
    size_t index = COUNT(wholes) - 1;
    while (index > 0 && wholes[index].number > part->number) {
        index--;
    }
    (void)icelcd_register_at(index, found);
    const int bits_left = found->bits - 8 * (part->number - found->number);
    found->name = part->name;
    found->number = part->number;
    found->bits = (uint8_t)(bits_left < 8 ? bits_left : 8);
}

enum icelcd_status icelcd_register_find(const char *name, struct icelcd_register *found,
                                        struct icelcd_error *error)
{
    uint32_t number = UINT32_MAX;
    (void)icelcd_number_whole(name, 0, UINT8_MAX, &number);
    const char *nearest = NULL;
    for (size_t i = 0; i < COUNT(wholes); i++) {
        if (strcasecmp(name, wholes[i].name) == 0) {
            (void)icelcd_register_at(i, found);
            return ICELCD_OK;
        }
        icelcd_name_suggest(name, wholes[i].name, &nearest);
    }
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (strcasecmp(name, parts[i].name) == 0 || number == parts[i].number) {
            describe_part(&parts[i], found);
            return ICELCD_OK;
        }
        icelcd_name_suggest(name, parts[i].name, &nearest);
    }
    if (nearest != NULL) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown register '%s'; did you mean %s?", name,
                    nearest);
    }
    return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown register '%s'", name);
}

const struct icelcd_field *icelcd_register_field(uint8_t number, size_t index)
{
    for (size_t i = 0; i < COUNT(fields); i++) {
        if (fields[i].number == number && index-- == 0) {
            return &fields[i];
        }
    }
    return NULL;
}
