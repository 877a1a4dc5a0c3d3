/* An array that grows. All zeros is empty. */
#ifndef ICELCD_LINK_ARRAY_H
#define ICELCD_LINK_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

struct array {
    void *bytes;
    size_t size;
    size_t capacity;
    bool failed; /* An append found no memory, so one check at the end covers them all. */
};

void icelcd_array_append(struct array *array, const void *bytes, size_t size);

#endif
