#include "array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void icelcd_array_append(struct array *array, const void *bytes, size_t size)
{
    if (array->failed || size == 0) {
        return;
    }
    if (size > array->capacity - array->size) {
        const size_t capacity = 2 * (array->size + size);
        void *grown = size > SIZE_MAX / 4 ? NULL : realloc(array->bytes, capacity);
        if (grown == NULL) {
            array->failed = true;
            return;
        }
        array->bytes = grown;
        array->capacity = capacity;
    }
    memcpy((uint8_t *)array->bytes + array->size, bytes, size);
    array->size += size;
}
