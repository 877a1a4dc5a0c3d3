/* A test of every bit and address line. Whatever changes the memory is one packet that also
 * restores it, which the core runs whole or not at all. */
#include "../error.h"

#include <icelcd/health.h>

enum {
    CHUNK = 448, /* Two of these, and their addresses, fit a packet or a reply. */
    MAX_PLACES = 24
};

bool icelcd_device_is_noisy(const struct icelcd_device *device)
{
    /* A core that finishes just after it has dropped an early packet makes that look damaged. */
    const struct icelcd_link_stats *stats = icelcd_device_stats(device);
    return stats->damaged_replies > 0 || stats->damaged_packets > stats->early_packets / 8;
}

static enum icelcd_status finish_whole(struct icelcd_device *device, struct icelcd_batch *batch,
                                       struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_batch_run_whole(device, batch, error);
    icelcd_batch_free(batch);
    return status;
}

static enum icelcd_status compare(uint32_t address, uint8_t written, uint8_t read,
                                  struct icelcd_error *error)
{
    return written == read
               ? ICELCD_OK
               : FAIL(error, ICELCD_ERROR_MISMATCH,
                      "address 0x%05x was given 0x%02x and holds 0x%02x", address, written, read);
}

static uint32_t chunk_at(const struct icelcd_device *device, uint32_t address)
{
    const uint32_t rest = icelcd_device_identity(device)->memory_bytes - address;
    return rest < CHUNK ? rest : CHUNK;
}

/* A stuck bit reads as its stuck value at first, so it cannot take the inverse. `saved` comes with
 * this chunk's bytes, and leaves with the next one's. */
static enum icelcd_status test_bits(struct icelcd_device *device, uint32_t address,
                                    uint8_t saved[CHUNK], struct icelcd_error *error)
{
    const uint32_t size = chunk_at(device, address);
    uint8_t inverse[CHUNK] = {0};
    uint8_t read[CHUNK] = {0};
    for (uint32_t i = 0; i < size; i++) {
        inverse[i] = (uint8_t)~saved[i];
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, address, inverse, size);
    icelcd_batch_read_memory(batch, address, read, size);
    icelcd_batch_write_memory(batch, address, saved, size);
    icelcd_batch_read_memory(batch, address + size, saved, chunk_at(device, address + size));
    enum icelcd_status status = finish_whole(device, batch, error);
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

static enum icelcd_status test_address_lines(struct icelcd_device *device,
                                             struct icelcd_error *error)
{
    uint8_t saved[MAX_PLACES] = {0};
    uint8_t read[MAX_PLACES] = {0};
    uint8_t count = 0;
    struct icelcd_batch *batch = icelcd_batch_new();
    for (; place(count) < icelcd_device_identity(device)->memory_bytes; count++) {
        icelcd_batch_read_memory(batch, place(count), &saved[count], 1);
    }
    enum icelcd_status status = finish_whole(device, batch, error);
    if (status != ICELCD_OK || icelcd_device_is_noisy(device)) {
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
    status = finish_whole(device, batch, error);
    for (uint8_t i = 0; status == ICELCD_OK && i < count; i++) {
        status = compare(place(i), i, read[i], error);
    }
    return status;
}

enum icelcd_status icelcd_memory_test(struct icelcd_device *device, struct icelcd_error *error)
{
    const uint32_t size = icelcd_device_identity(device)->memory_bytes;
    uint8_t saved[CHUNK] = {0};
    enum icelcd_status status = test_address_lines(device, error);
    if (status == ICELCD_OK) {
        status = icelcd_memory_read(device, 0, saved, chunk_at(device, 0), error);
    }
    for (uint32_t address = 0;
         status == ICELCD_OK && address < size && !icelcd_device_is_noisy(device);
         address += CHUNK) {
        status = test_bits(device, address, saved, error);
    }
    /* Noise shortens the packets, until a whole step no longer fits one. */
    return status == ICELCD_ERROR_LINK && icelcd_device_is_noisy(device) ? ICELCD_OK : status;
}
