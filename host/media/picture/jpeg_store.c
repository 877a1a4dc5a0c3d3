/* A packed block is a 64-bit mask of its non-zero coefficients, then each of those as one byte, or
 * as an escape byte and two more. */
#include "jpeg_store.h"

#include <jerror.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define ESCAPE INT8_MIN
#define MAX_PACKED_BLOCK (sizeof(uint64_t) + DCTSIZE2 * (1 + sizeof(JCOEF)))

/* libjpeg leaves this type to the memory manager. */
struct jvirt_barray_control {
    jvirt_barray_ptr next;
    JDIMENSION width, height, max_access; /* in blocks */
    int8_t **packed;                      /* for each row; NULL while it is all zeros */
    int8_t *scratch;
    JBLOCKARRAY window;
    JDIMENSION first, changed; /* the window's first row, and how many rows must be packed again */
};

static int8_t *pack_block(const JCOEF *block, int8_t *out)
{
    enum {
        GROUP = sizeof(uint64_t) / sizeof(JCOEF)
    };
    uint64_t mask = 0;
    for (unsigned i = 0; i < DCTSIZE2; i += GROUP) {
        uint64_t any;
        memcpy(&any, block + i, sizeof any);
        for (unsigned k = i; any != 0 && k < i + GROUP; k++) {
            mask |= (uint64_t)(block[k] != 0) << k;
        }
    }
    memcpy(out, &mask, sizeof mask);
    out += sizeof mask;
    for (; mask != 0; mask &= mask - 1) {
        JCOEF value = block[__builtin_ctzll(mask)];
        if (value > ESCAPE && value <= INT8_MAX) {
            *out++ = (int8_t)value;
        } else {
            *out++ = ESCAPE;
            memcpy(out, &value, sizeof value);
            out += sizeof value;
        }
    }
    return out;
}

static const int8_t *unpack_block(const int8_t *in, JCOEF *block)
{
    uint64_t mask;
    memcpy(&mask, in, sizeof mask);
    in += sizeof mask;
    for (; mask != 0; mask &= mask - 1) {
        JCOEF *value = &block[__builtin_ctzll(mask)];
        *value = (JCOEF)*in++;
        if (*value == ESCAPE) {
            memcpy(value, in, sizeof *value);
            in += sizeof *value;
        }
    }
    return in;
}

static void pack_row(j_common_ptr jpeg, jvirt_barray_ptr array, JBLOCKROW blocks, JDIMENSION row)
{
    int8_t *end = array->scratch;
    for (JDIMENSION x = 0; x < array->width; x++) {
        end = pack_block(blocks[x], end);
    }
    size_t size = (size_t)(end - array->scratch);
    free(array->packed[row]);
    array->packed[row] = size > 0 ? malloc(size) : NULL;
    if (array->packed[row] == NULL) {
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
        return;
    }
    memcpy(array->packed[row], array->scratch, size);
}

static void unpack_row(jvirt_barray_ptr array, JDIMENSION row, JBLOCKROW blocks)
{
    const int8_t *in = array->packed[row];
    memset(blocks, 0, array->width * sizeof *blocks);
    for (JDIMENSION x = 0; in != NULL && x < array->width; x++) {
        in = unpack_block(in, blocks[x]);
    }
}

static JBLOCKARRAY access_rows(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION first,
                               JDIMENSION count, boolean writable)
{
    if (count > array->max_access || first + count > array->height) {
        ERREXIT(jpeg, JERR_BAD_VIRTUAL_ACCESS);
    }
    for (JDIMENSION i = 0; i < array->changed; i++) {
        pack_row(jpeg, array, array->window[i], array->first + i);
    }
    for (JDIMENSION i = 0; i < count; i++) {
        unpack_row(array, first + i, array->window[i]);
    }
    array->first = first;
    array->changed = writable ? count : 0;
    return array->window;
}

static jvirt_barray_ptr request_array(j_common_ptr jpeg, int pool, boolean zeroed, JDIMENSION width,
                                      JDIMENSION height, JDIMENSION max_access)
{
    (void)zeroed; /* they always are */
    (void)pool;   /* the lasting pool, since the rows are released after the picture's pool is */
    struct jpeg_store *store = jpeg->client_data;
    const struct jpeg_memory_mgr *memory = jpeg->mem;
    jvirt_barray_ptr array = memory->alloc_small(jpeg, JPOOL_PERMANENT, sizeof *array);
    *array = (struct jvirt_barray_control){
        .next = store->arrays,
        .width = width,
        .height = height,
        .max_access = max_access,
        .packed = memory->alloc_large(jpeg, JPOOL_PERMANENT, height * sizeof *array->packed),
        .scratch = memory->alloc_large(jpeg, JPOOL_PERMANENT, width * MAX_PACKED_BLOCK),
        .window = memory->alloc_barray(jpeg, JPOOL_PERMANENT, width, max_access),
    };
    memset(array->packed, 0, height * sizeof *array->packed);
    store->arrays = array;
    return array;
}

void jpeg_store_install(struct jpeg_store *store, j_decompress_ptr jpeg)
{
    store->arrays = NULL;
    jpeg->client_data = store;
    jpeg->mem->request_virt_barray = request_array;
    jpeg->mem->access_virt_barray = access_rows;
}

void jpeg_store_release(struct jpeg_store *store)
{
    for (; store->arrays != NULL; store->arrays = store->arrays->next) {
        for (JDIMENSION row = 0; row < store->arrays->height; row++) {
            free(store->arrays->packed[row]);
        }
    }
}
