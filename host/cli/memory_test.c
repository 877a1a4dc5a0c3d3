#include "memory_test.h"

#include <signal.h>
#include <stdio.h>

/* A chunk is inverted for a few milliseconds, which at most shows as a flicker. */
enum {
    CHUNK = 8192,
    MAX_PLACES = 24
};

bool link_has_errors(const struct icelcd_device *device)
{
    /* A core that finishes just after it has dropped an early packet makes that look damaged. */
    const struct icelcd_link_stats *stats = icelcd_device_stats(device);
    return stats->damaged_replies > 0 || stats->damaged_packets > stats->early_packets / 8;
}

/* Runs and frees a batch that ends by restoring the memory. Ctrl-C has to wait for that. */
static enum icelcd_status run_whole(struct icelcd_device *device, struct icelcd_batch *batch,
                                    struct icelcd_error *error)
{
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &before);
    const enum icelcd_status status = icelcd_batch_run(device, batch, error);
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
    icelcd_batch_free(batch);
    return status;
}

static enum icelcd_status compare(uint32_t address, uint8_t written, uint8_t read,
                                  struct icelcd_error *error)
{
    if (written == read) {
        return ICELCD_OK;
    }
    (void)snprintf(error->message, sizeof error->message,
                   "address 0x%05x was given 0x%02x and holds 0x%02x", address, written, read);
    return error->status = ICELCD_ERROR_MISMATCH;
}

/* A stuck bit reads as its stuck value at first, so it cannot take the inverse. */
static enum icelcd_status test_bits(struct icelcd_device *device, uint32_t address, uint32_t size,
                                    struct icelcd_error *error)
{
    uint8_t saved[CHUNK] = {0};
    uint8_t inverse[CHUNK] = {0};
    uint8_t read[CHUNK] = {0};
    enum icelcd_status status = icelcd_memory_read(device, address, saved, size, error);
    if (status != ICELCD_OK || link_has_errors(device)) {
        return status;
    }
    for (uint32_t i = 0; i < size; i++) {
        inverse[i] = (uint8_t)~saved[i];
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, address, inverse, size);
    icelcd_batch_read_memory(batch, address, read, size);
    icelcd_batch_write_memory(batch, address, saved, size);
    status = run_whole(device, batch, error);
    for (uint32_t i = 0; status == ICELCD_OK && i < size; i++) {
        status = compare(address + i, inverse[i], read[i], error);
    }
    return status;
}

/* 0, then each power of two. With an open or shorted address line, two are one byte. */
static uint32_t place(uint8_t index)
{
    return (1U << index) / 2;
}

static enum icelcd_status test_address_lines(struct icelcd_device *device, uint32_t size,
                                             struct icelcd_error *error)
{
    uint8_t saved[MAX_PLACES] = {0};
    uint8_t read[MAX_PLACES] = {0};
    uint8_t count = 0;
    struct icelcd_batch *batch = icelcd_batch_new();
    for (; place(count) < size; count++) {
        icelcd_batch_read_memory(batch, place(count), &saved[count], 1);
    }
    enum icelcd_status status = run_whole(device, batch, error);
    if (status != ICELCD_OK || link_has_errors(device)) {
        return status;
    }
    batch = icelcd_batch_new();
    for (uint8_t i = 0; i < count; i++) {
        icelcd_batch_write_memory(batch, place(i), &i, 1);
    }
    for (uint8_t i = 0; i < count; i++) {
        icelcd_batch_read_memory(batch, place(i), &read[i], 1);
    }
    for (uint8_t i = 0; i < count; i++) {
        icelcd_batch_write_memory(batch, place(i), &saved[i], 1);
    }
    status = run_whole(device, batch, error);
    for (uint8_t i = 0; status == ICELCD_OK && i < count; i++) {
        status = compare(place(i), i, read[i], error);
    }
    return status;
}

enum icelcd_status memory_test(struct icelcd_device *device, struct icelcd_error *error)
{
    const uint32_t size = icelcd_device_identity(device)->memory_bytes;
    enum icelcd_status status = test_address_lines(device, size, error);
    for (uint32_t address = 0; status == ICELCD_OK && address < size && !link_has_errors(device);
         address += CHUNK) {
        status = test_bits(device, address, size - address < CHUNK ? size - address : CHUNK, error);
    }
    return status;
}
