/* Compares the controller's frame CRCs with those that a frame should give, and its memory
 * with the frame's bytes. */
#include "screen.h"

#include "../error.h"
#include "expect.h"

#include <stdlib.h>

/* A slow link can miss frames, and must then wait for the ring to come round. */
#define SAMPLES_FOR_EACH_POSITION 24U

struct sample {
    uint8_t frame_before, crc[2], position, frame_after;
};

static enum icelcd_status take_sample(struct icelcd_screen *screen, struct sample *sample,
                                      struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read(batch, ICELCD_REG_FRAME, &sample->frame_before);
    icelcd_batch_read_many(batch, ICELCD_REG_CRC, sample->crc, sizeof sample->crc);
    icelcd_batch_read(batch, ICELCD_REG_CRC_PHASE, &sample->position);
    icelcd_batch_read(batch, ICELCD_REG_FRAME, &sample->frame_after);
    return icelcd_batch_finish(screen->device, batch, error);
}

static enum icelcd_status judge(const struct sample *sample, const struct ring_crcs *expected,
                                struct icelcd_error *error)
{
    const uint32_t crc = sample->crc[0] | (uint32_t)sample->crc[1] << 8;
    if (sample->position >= expected->ring) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the pins differ from the picture: the ring reached position %u, past its %u",
                    sample->position, expected->ring);
    }
    if (crc != expected->crc[sample->position]) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the pins differ from the picture: frame %u of %u has CRC 0x%04x, not 0x%04x",
                    sample->position + 1U, expected->ring, crc, expected->crc[sample->position]);
    }
    return ICELCD_OK;
}

static enum icelcd_status watch_ring(struct icelcd_screen *screen, const struct ring_crcs *expected,
                                     struct icelcd_error *error)
{
    const uint64_t whole_ring = ((uint64_t)1 << expected->ring) - 1;
    const double frame_us = 1e6 / screen->mode.timing.frame_hz;
    uint64_t seen = 0;
    for (uint32_t i = 0; i < SAMPLES_FOR_EACH_POSITION * expected->ring; i++) {
        struct sample sample;
        enum icelcd_status status = take_sample(screen, &sample, error);
        /* A frame that ended among the reads may have torn them. */
        if (status == ICELCD_OK && sample.frame_before == sample.frame_after) {
            status = judge(&sample, expected, error);
            seen |= (uint64_t)1 << sample.position % ICELCD_GREY_MAX_RING;
        }
        if (status != ICELCD_OK || seen == whole_ring) {
            return status;
        }
        /* Uneven pauses keep the samples from falling into step with the ring. */
        status = icelcd_device_idle(screen->device, (uint32_t)(frame_us * (3 + i % 5) / 10), error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    return FAIL(error, ICELCD_ERROR_MISMATCH,
                "the pins differ from the picture: only %d of the ring's %u frames came",
                __builtin_popcountll(seen), expected->ring);
}

static enum icelcd_status check_power(struct icelcd_screen *screen, struct icelcd_error *error)
{
    uint8_t asked = 0;
    const enum icelcd_status status =
        icelcd_register_read(screen->device, ICELCD_REG_POWER, &asked, error);
    if (status == ICELCD_OK && asked == 0) {
        return FAIL(error, ICELCD_ERROR_MISMATCH, "%s is switched off, so its pins show nothing",
                    screen->panel.name);
    }
    return status;
}

/* Some stored bits never reach the pins, such as the lowest three of an 8-bit dot. */
static enum icelcd_status check_memory(struct icelcd_screen *screen,
                                       const struct icelcd_frame *frame, struct icelcd_error *error)
{
    const uint32_t size = screen->mode.visible.page_bytes;
    uint8_t *wanted = malloc(2 * (size_t)size);
    if (wanted == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for the picture");
    }
    uint8_t *stored = wanted + size;
    icelcd_frame_pack(frame, wanted);
    enum icelcd_status status = icelcd_screen_read_page(screen, stored, error);
    for (uint32_t i = 0; i < size && status == ICELCD_OK; i++) {
        if (stored[i] != wanted[i]) {
            status =
                FAIL(error, ICELCD_ERROR_MISMATCH,
                     "the pins match, but the memory differs from the picture: address 0x%x "
                     "holds 0x%02x, not 0x%02x",
                     (screen->place.start + i) % screen->board.memory_bytes, stored[i], wanted[i]);
        }
    }
    free(wanted);
    return status;
}

enum icelcd_status icelcd_screen_verify(struct icelcd_screen *screen,
                                        const struct icelcd_frame *frame,
                                        struct icelcd_error *error)
{
    const struct mode *wanted = mode_of(frame->mode);
    enum icelcd_status status = icelcd_screen_check_running(screen, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (!icelcd_panel_same(&wanted->panel, &screen->panel) ||
        !icelcd_mode_same_memory(wanted, &screen->mode)) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the picture is for %s in %s, but the board is running %s in %s",
                    wanted->panel.name, wanted->visible.summary, screen->panel.name,
                    screen->mode.visible.summary);
    }
    struct ring_crcs expected;
    icelcd_expect_crcs(&screen->mode, screen->inversion, frame, &expected);
    status = check_power(screen, error);
    /* The frame under way may have begun before the picture was whole. */
    status = status == ICELCD_OK ? icelcd_screen_wait(screen, 2, error) : status;
    status = status == ICELCD_OK ? watch_ring(screen, &expected, error) : status;
    return status == ICELCD_OK ? check_memory(screen, frame, error) : status;
}
