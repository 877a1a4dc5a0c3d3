/* A panel file while it is being written: its keys, and what is to be said about them. */
#ifndef CAPTURE_LEARN_SHEET_H
#define CAPTURE_LEARN_SHEET_H

#include "../read/reader.h"

enum {
    MOST_REMARKS = 24,
    REMARK_BYTES = 640,
    KEYS_BYTES = 4096
};

struct sheet {
    char summary[128];
    char source[160];
    char keys[KEYS_BYTES];
    size_t remark_count;
    char remarks[MOST_REMARKS][REMARK_BYTES];
    size_t probe_count;
    struct icelcd_lesson_probe probes[MOST_PROBES];
};

/* Adds to the string in `text`, as far as it fits. */
void append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* A number with at most three decimals, and with a point in any locale. */
struct decimal {
    char text[32];
};
struct decimal decimal(double value);

/* Adds "key = value". The comment may be NULL. */
void sheet_key(struct sheet *sheet, const char *key, const char *value, const char *comment);
void sheet_number(struct sheet *sheet, const char *key, double value, const char *comment);

/* Starts a group of keys. */
void sheet_heading(struct sheet *sheet, const char *heading);

void sheet_remark(struct sheet *sheet, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The whole file, for the caller to free; NULL if there is no memory. */
char *sheet_text(const struct sheet *sheet);

#endif
