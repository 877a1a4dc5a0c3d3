/* The names that data sheets, device trees and drivers have for the keys and for the types. */
#ifndef ICELCD_PANEL_NAMES_H
#define ICELCD_PANEL_NAMES_H

#include "keys.h"

struct meaning {
    enum key_id id;
    const char *unit;     /* As icelcd_key_parse() takes it. */
    const char *no, *yes; /* If not NULL, the key's words that 0 and 1, or no and yes, stand for. */
};

/* Whether two names differ only in case, and in '-', '_' and ' '. */
bool icelcd_names_match(const char *a, const char *b);

/* False if no key has this name. */
bool icelcd_names_find(const char *name, struct meaning *meaning);

/* NULL if no key is near. Never the opposite of `name`, such as a least for a most. */
const char *icelcd_names_nearest(const char *name);

/* A property of a panel's device-tree node that says nothing about its timing. */
bool icelcd_names_is_foreign(const char *name);

struct panel_kind {
    const char *type; /* A word that the key `type` takes; NULL if there is none. */
    bool is_el;
    const char *advice; /* With no type: the end of a sentence that starts with the word. */
};

/* What a word such as "STN" or "plasma" means as a type. An unknown word is its own type. */
struct panel_kind icelcd_names_kind(const char *word);

#endif
