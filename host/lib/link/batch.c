#include "batch.h"

#include "../error.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    REGISTER_NUMBERS = 0x7F,
    CONTROL_SPACE = 0x2000,
    ADDRESS_SPACE = 0x1000000
};

struct icelcd_batch *icelcd_batch_new(void)
{
    return calloc(1, sizeof(struct icelcd_batch));
}

void icelcd_batch_free(struct icelcd_batch *batch)
{
    if (batch != NULL) {
        free(batch->operations.bytes);
        free(batch->written.bytes);
        free(batch);
    }
}

static void add_write(struct icelcd_batch *batch, struct operation operation, const void *bytes)
{
    if (batch != NULL && operation.size > 0) {
        operation.source = batch->written.size;
        icelcd_array_append(&batch->written, bytes, operation.size);
        icelcd_array_append(&batch->operations, &operation, sizeof operation);
    }
}

static void add_read(struct icelcd_batch *batch, struct operation operation, void *bytes)
{
    if (batch != NULL && operation.size > 0) {
        operation.read = true;
        operation.destination = bytes;
        icelcd_array_append(&batch->operations, &operation, sizeof operation);
    }
}

static struct operation block(uint8_t number, uint32_t address, size_t size)
{
    return (struct operation){.number = number, .block = true, .address = address, .size = size};
}

void icelcd_batch_write(struct icelcd_batch *batch, uint8_t number, uint8_t value)
{
    add_write(batch, (struct operation){.number = number, .size = 1}, &value);
}

void icelcd_batch_read(struct icelcd_batch *batch, uint8_t number, uint8_t *value)
{
    add_read(batch, (struct operation){.number = number, .size = 1}, value);
}

void icelcd_batch_write_wide(struct icelcd_batch *batch, uint8_t number, uint32_t value,
                             size_t size)
{
    for (size_t i = 0; i < size; i++, value >>= 8) {
        icelcd_batch_write(batch, (uint8_t)(number + i), (uint8_t)value);
    }
}

void icelcd_batch_read_many(struct icelcd_batch *batch, uint8_t number, uint8_t *values,
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        icelcd_batch_read(batch, (uint8_t)(number + i), values + i);
    }
}

void icelcd_batch_write_table(struct icelcd_batch *batch, uint32_t address, const void *bytes,
                              size_t size)
{
    add_write(batch, block(ICELCD_REG_TABLE, address, size), bytes);
}

void icelcd_batch_read_table(struct icelcd_batch *batch, uint32_t address, void *bytes, size_t size)
{
    add_read(batch, block(ICELCD_REG_TABLE, address, size), bytes);
}

void icelcd_batch_write_memory(struct icelcd_batch *batch, uint32_t address, const void *bytes,
                               size_t size)
{
    add_write(batch, block(ICELCD_REG_DATA, address, size), bytes);
}

void icelcd_batch_read_memory(struct icelcd_batch *batch, uint32_t address, void *bytes,
                              size_t size)
{
    add_read(batch, block(ICELCD_REG_DATA, address, size), bytes);
}

static enum icelcd_status check_range(const struct operation *operation, uint32_t end,
                                      const char *space, struct icelcd_error *error)
{
    if (operation->address < end && operation->size <= end - operation->address) {
        return ICELCD_OK;
    }
    return FAIL(error, ICELCD_ERROR_ARGUMENT,
                "cannot %s %zu byte%s at address 0x%" PRIx32 ": the %s ends at 0x%" PRIx32
                " (%" PRIu32 " bytes)",
                operation->read ? "read" : "write", operation->size,
                operation->size == 1 ? "" : "s", operation->address, space, end - 1, end);
}

static enum icelcd_status check_operation(const struct operation *operation,
                                          const struct icelcd_identity *identity,
                                          struct icelcd_error *error)
{
    if (operation->number >= REGISTER_NUMBERS) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "there is no register 0x%02x", operation->number);
    }
    if (!operation->block) {
        return ICELCD_OK;
    }
    if (operation->number == ICELCD_REG_TABLE) {
        return check_range(operation, CONTROL_SPACE, "control space", error);
    }
    if (!in_window(operation) || operation->read ||
        !ICELCD_FIELD(identity->features, FEATURES_DITHER)) {
        return check_range(operation, identity->memory_bytes, "memory", error);
    }
    if (operation->address % 2 != 0 || operation->size % 2 != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "the RGB565 window takes whole pixels: the address and the size must be even");
    }
    return check_range(operation, ADDRESS_SPACE, "address space", error);
}

enum icelcd_status icelcd_batch_check(const struct icelcd_batch *batch,
                                      const struct icelcd_identity *identity,
                                      struct icelcd_error *error)
{
    if (batch == NULL || batch->operations.failed || batch->written.failed) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    enum icelcd_status status = ICELCD_OK;
    for (size_t i = 0; status == ICELCD_OK && i < batch_count(batch); i++) {
        status = check_operation(batch_at(batch, i), identity, error);
    }
    return status;
}

/* Writes that climb through one space cannot overlap. Tables can, as TILE is two others. */
static bool commutes(const struct operation *before, const struct operation *next)
{
    if (!next->block || next->read != before->read) {
        return false;
    }
    return next->read || (before->number == ICELCD_REG_DATA && next->number == ICELCD_REG_DATA &&
                          in_window(before) == in_window(next) &&
                          next->address >= before->address + before->size);
}

struct span icelcd_batch_unordered(const struct icelcd_batch *batch, struct cursor from)
{
    if (!batch_at(batch, from.index)->block) {
        return (struct span){from, from};
    }
    size_t end = from.index + 1;
    while (end < batch_count(batch) && commutes(batch_at(batch, end - 1), batch_at(batch, end))) {
        end++;
    }
    return (struct span){from, {.index = end, .home = from.home}};
}

size_t icelcd_span_bytes(const struct icelcd_batch *batch, const struct span *span)
{
    size_t bytes = span->to.offset;
    for (size_t i = span->from.index; i < span->to.index; i++) {
        bytes += batch_at(batch, i)->size;
    }
    return bytes - span->from.offset;
}
