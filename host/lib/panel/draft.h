/* A panel while its file is being read, and what the stages of reading have to say about it. */
#ifndef ICELCD_PANEL_DRAFT_H
#define ICELCD_PANEL_DRAFT_H

#include "keys.h"

#define NAME_LIST_BYTES 400

struct draft {
    struct icelcd_panel *panel;
    const char *origin;
    int key_line[KEY_COUNT]; /* 0 for a key that the file leaves out. */
    bool bare[KEY_COUNT];    /* The file gave a number with no unit, under the key's own name. */
    bool is_el;
    char foreign[NAME_LIST_BYTES]; /* Device-tree properties that were passed over. */
    int failed_line;
    struct icelcd_error *error;
};

static inline bool draft_gives(const struct draft *draft, enum key_id id)
{
    return draft->key_line[id] != 0;
}

/* Keeps the first complaint only. Returns false. */
bool icelcd_draft_complain(struct draft *draft, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A `line` of 0 is the whole file. */
void icelcd_draft_remark(struct draft *draft, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Adds to a list that reads "a, b and c". */
void icelcd_draft_list(char list[NAME_LIST_BYTES], const char *item);

#endif
