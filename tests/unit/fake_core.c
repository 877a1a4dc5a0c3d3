#include "fake_core.h"

#include "host/lib/link/link.h"

struct fake_core rig;

enum icelcd_status real_transfer(struct icelcd_device *device, const struct icelcd_batch *batch,
                                 struct icelcd_error *error) __asm__("__real_icelcd_link_transfer");
enum icelcd_status fake_transfer(struct icelcd_device *device, const struct icelcd_batch *batch,
                                 struct icelcd_error *error) __asm__("__wrap_icelcd_link_transfer");

static void note(char event)
{
    const size_t length = strlen(rig.events);
    const bool repeats = length > 0 && rig.events[length - 1] == event && !strchr("BC", event);
    if (!repeats && length + 1 < sizeof rig.events) {
        rig.events[length] = event;
    }
}

static void dither_window(uint32_t first, size_t size)
{
    const uint32_t pitch = 16 * REG(WINDOW_PITCH, 1);
    const uint32_t pixels = pitch * REG(WINDOW_ROWS, 2);
    for (uint32_t i = first / 2; i < (first + size) / 2 && i < pixels; i++) {
        for (uint32_t bit = 0; bit < 9; bit++) {
            const uint32_t level =
                scan_model_dither(&rig.board->window[2 * i], i % pitch * 3 + bit / 3, i / pitch);
            uint8_t *byte = &rig.board->memory[(9 * i + bit) / 8];
            const uint32_t mask = 0x80U >> (9 * i + bit) % 8;
            *byte = (uint8_t)(level >> (2 - bit % 3) & 1 ? *byte | mask : *byte & ~mask);
        }
    }
}

static void note_table(uint32_t address)
{
    if (address < ICELCD_TABLE_NOTES) {
        ck_assert_msg(REG(STATUS, 1) == 0, "the guards were written while the panel was on");
        note('G');
    } else if (address < ICELCD_TABLE_PALETTE) {
        note('N');
    } else {
        note(address < ICELCD_TABLE_PLANE ? 'P' : 'T');
    }
}

static void follow_write(const struct operation *write)
{
    if (write->number == ICELCD_REG_DATA) {
        rig.picture_bytes += write->size;
        note(in_window(write) ? 'W' : 'M');
        if (in_window(write)) {
            dither_window(write->address - ICELCD_WINDOW_ADDRESS, write->size);
        }
    } else if (write->number == ICELCD_REG_TABLE) {
        note_table(write->address);
    } else if (write->number == ICELCD_REG_POWER) {
        note(REG(POWER, 1) ? '1' : '0');
    } else if (write->number == ICELCD_REG_CONTROL) {
        note(ICELCD_FIELD(REG(FORMAT, 1), FORMAT_BLANK) ? 'B' : 'C');
    } else if (write->number >= ICELCD_REG_CP_PERIOD) {
        rig.staged_writes++;
    }
}

static void end_frame(void)
{
    uint8_t *registers = rig.board->registers;
    registers[ICELCD_REG_STATUS] = REG(POWER, 1) ? ICELCD_POWER_ON << ICELCD_STATUS_POWER_SHIFT : 0;
    if (REG(POWER, 1)) {
        registers[ICELCD_REG_FRAME]++;
    }
    if (!rig.ring_stuck) {
        registers[ICELCD_REG_CRC_PHASE] =
            (uint8_t)((REG(CRC_PHASE, 1) + 1) % (REG(RING_LAST, 1) + 1));
    }
}

/* The CRC is worked out only for a batch that reads it. Returns whether this one does. */
static bool offer_crc(const struct icelcd_batch *batch)
{
    for (size_t i = 0; i < batch_count(batch); i++) {
        if (batch_at(batch, i)->number == ICELCD_REG_CRC) {
            const uint32_t crc = scan_model_crc(rig.board, REG(CRC_PHASE, 1));
            rig.board->registers[ICELCD_REG_CRC_LO] = (uint8_t)(rig.torn_reads > 0 ? ~crc : crc);
            rig.board->registers[ICELCD_REG_CRC_HI] = (uint8_t)(crc >> 8);
            return true;
        }
    }
    return false;
}

enum icelcd_status fake_transfer(struct icelcd_device *device, const struct icelcd_batch *batch,
                                 struct icelcd_error *error)
{
    if (!is_connected(device)) {
        return real_transfer(device, batch, error);
    }
    if (rig.fail_after > 0 && --rig.fail_after == 0) {
        return ICELCD_ERROR_LINK;
    }
    const bool reads_crc = offer_crc(batch);
    const enum icelcd_status status = real_transfer(device, batch, error);
    for (size_t i = 0; i < batch_count(batch) && status == ICELCD_OK; i++) {
        if (!batch_at(batch, i)->read) {
            follow_write(batch_at(batch, i));
        } else if (batch_at(batch, i)->number == ICELCD_REG_DATA) {
            rig.read_bytes += batch_at(batch, i)->size;
        }
    }
    if (reads_crc && rig.torn_reads > 0) {
        rig.torn_reads--;
        ++*batch_at(batch, batch_count(batch) - 1)->destination;
    }
    end_frame();
    return status;
}

void fake_core_start(const struct icelcd_panel *panel)
{
    const struct icelcd_board *wiring = board_for(panel, NULL);
    rig = (struct fake_core){.board = fake_board_reset()};
    rig.board->registers[ICELCD_REG_FEATURES] = (uint8_t)wiring->features;
    rig.board->registers[ICELCD_REG_ABILITIES] = wiring->abilities;
    rig.board->registers[ICELCD_REG_BOARD] = (uint8_t)wiring->id;
    ASSERT_OK(icelcd_device_open(NULL, &rig.device, &rig.error));
}

void fake_core_open(const struct icelcd_panel *panel)
{
    struct icelcd_screen *screen;
    ASSERT_OK(icelcd_screen_open(rig.device, panel, &screen, &rig.error));
    icelcd_screen_close(rig.screen);
    rig.screen = screen;
    fake_core_clear_events();
}

void fake_core_stop(void)
{
    icelcd_screen_close(rig.screen);
    icelcd_device_close(rig.device);
}

void fake_core_clear_events(void)
{
    memset(rig.events, 0, sizeof rig.events);
    rig.picture_bytes = rig.read_bytes = rig.staged_writes = 0;
}

void fill_frame(struct icelcd_frame *frame, uint32_t seed)
{
    const uint32_t most = frame->format == ICELCD_FORMAT_RGB565 ? 255 : frame->levels - 1;
    for (size_t i = 0; i < (size_t)frame->width * frame->height * frame->pixel_bytes; i++) {
        frame->pixels[i] = (uint8_t)draw_between(&seed, 0, most);
    }
    for (size_t i = 0; i < sizeof frame->palette; i++) {
        frame->palette[i / 3][i % 3] = (uint8_t)draw_between(&seed, 0, 255);
    }
}
