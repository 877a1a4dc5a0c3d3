/* Finds the running layout, and changes it to bit planes. */
#include "icelcd_mcu_bus.h"
#include "icelcd_registers.h"

#include <stddef.h>

#define MOST_PLANES 4

/* For 1 to 4 planes: the plane for each frame of the ring, and how far on each row starts. They
 * were found by `make grey-tables`. */
static const ICELCD_MCU_FLASH struct schedule {
    uint8_t row_step;
    uint8_t order[1 << MOST_PLANES];
} schedules[MOST_PLANES] = {{0, "0"}, {1, "110"}, {2, "1122022"}, {4, "333322223333101"}};

static uint8_t peek_byte(struct icelcd_mcu *lcd, uint8_t number)
{
    return (uint8_t)icelcd_mcu_peek(lcd, number, 1);
}

/* 0 unless `levels` fills a whole number of planes. */
static uint8_t planes_for(uint8_t levels)
{
    for (uint8_t planes = 1; planes <= MOST_PLANES; planes++) {
        if (levels == 1U << planes) {
            return planes;
        }
    }
    return 0;
}

/* A fault on the bus explains any other finding, so it comes first. */
static enum icelcd_mcu_status finish(struct icelcd_mcu *lcd, enum icelcd_mcu_status finding)
{
    const enum icelcd_mcu_status error = icelcd_mcu_sync(lcd);
    return error != ICELCD_MCU_OK ? error : finding;
}

static enum icelcd_mcu_status read_panel(struct icelcd_mcu *lcd)
{
    if (icelcd_mcu_peek(lcd, ICELCD_REG_ID, 2) != ICELCD_ID_VALUE) {
        return ICELCD_MCU_NO_ANSWER;
    }
    const uint8_t bus = peek_byte(lcd, ICELCD_REG_BUS);
    if (peek_byte(lcd, ICELCD_REG_VERSION) != ICELCD_VERSION_VALUE ||
        (peek_byte(lcd, ICELCD_REG_FEATURES) & ICELCD_FEATURES_TFT_MASK) != 0) {
        return ICELCD_MCU_UNSUPPORTED;
    }
    const uint32_t end = icelcd_mcu_peek(lcd, ICELCD_REG_H_END, 2);
    const uint32_t slots = end - peek_byte(lcd, ICELCD_REG_H_START);
    const bool sixteen = (bus & ICELCD_BUS_SIXTEEN_MASK) != 0;
    lcd->width = (uint16_t)(slots << (sixteen ? 4U : bus & ICELCD_BUS_WIDTH_MASK));
    lcd->height = (uint16_t)icelcd_mcu_peek(lcd, ICELCD_REG_V_END, 2);
    if ((bus & ICELCD_BUS_DUAL_MASK) != 0) {
        lcd->traits |= ICELCD_MCU_DUAL;
        lcd->height *= 2;
    }
    return ICELCD_MCU_OK;
}

static enum icelcd_mcu_status read_layout(struct icelcd_mcu *lcd)
{
    const uint8_t format = peek_byte(lcd, ICELCD_REG_FORMAT);
    const uint8_t depth = (uint8_t)((format & ICELCD_FORMAT_DEPTH_MASK) + 1);
    lcd->pitch = (uint16_t)icelcd_mcu_peek(lcd, ICELCD_REG_PITCH, 2);
    lcd->start = icelcd_mcu_peek(lcd, ICELCD_REG_START, 3);
    lcd->stride = icelcd_mcu_peek(lcd, ICELCD_REG_STRIDE, 3);
    lcd->traits =
        (uint8_t)((lcd->traits & ~ICELCD_MCU_PAIRS) | (depth == 2 ? ICELCD_MCU_PAIRS : 0));
    if ((peek_byte(lcd, ICELCD_REG_BLOCKS) & ICELCD_BLOCKS_SCALE_MASK) != 0) {
        return ICELCD_MCU_OTHER_LAYOUT;
    }
    if ((format & ICELCD_FORMAT_PLANES_MASK) != 0) {
        lcd->levels = (uint8_t)(peek_byte(lcd, ICELCD_REG_RING_LAST) + 2);
        lcd->planes = planes_for(lcd->levels);
    } else if (depth <= 2) {
        lcd->levels = (uint8_t)(1U << depth);
        lcd->planes = 1;
    }
    return lcd->planes != 0 ? ICELCD_MCU_OK : ICELCD_MCU_OTHER_LAYOUT;
}

enum icelcd_mcu_status icelcd_mcu_open(struct icelcd_mcu *lcd, icelcd_mcu_write_fn *write,
                                       icelcd_mcu_read_fn *read, void *context)
{
    lcd->write = write;
    lcd->read = read;
    lcd->context = context;
    lcd->error = ICELCD_MCU_OK;
    lcd->width = lcd->height = 0;
    lcd->levels = lcd->planes = lcd->traits = 0;

    /* An overflow from before this program started is not its concern. */
    if (icelcd_mcu_sync(lcd) == ICELCD_MCU_NO_ANSWER) {
        return ICELCD_MCU_NO_ANSWER;
    }
    const enum icelcd_mcu_status finding = read_panel(lcd);
    return finish(lcd, finding == ICELCD_MCU_OK ? read_layout(lcd) : finding);
}

enum icelcd_mcu_status icelcd_mcu_open_bus(struct icelcd_mcu *lcd, struct icelcd_mcu_bus *bus)
{
    const enum icelcd_mcu_status status = icelcd_mcu_open(lcd, bus->write, bus->read, bus);
    if (bus->repeat != NULL) {
        lcd->traits |= ICELCD_MCU_REPEATS;
    }
    return status;
}

/* MEM_SIZE is a power of two, and three SPRAMs are not, so the byte is also tried. */
static bool has_memory_at(struct icelcd_mcu *lcd, uint32_t address)
{
    const uint8_t memory_bits = peek_byte(lcd, ICELCD_REG_MEM_SIZE);
    if (memory_bits > 24 || address >> memory_bits != 0) {
        return false;
    }
    uint8_t byte = 1;
    icelcd_mcu_write(lcd, address, &byte, 1);
    icelcd_mcu_read(lcd, address, &byte, 1);
    return byte != 0;
}

/* Zeros are black in the old layout too, so the change shows no noise. In dual scan the old
 * layout's addresses reach the start of the memory only if all its blocks are written. */
static void clear(struct icelcd_mcu *lcd, uint32_t size)
{
    const uint32_t interleaved = (peek_byte(lcd, ICELCD_REG_BLOCKS) & ICELCD_BLOCKS_COUNT_MASK) *
                                 icelcd_mcu_peek(lcd, ICELCD_REG_STRIDE, 3);
    icelcd_mcu_seek(lcd, 0);
    for (size = size > interleaved ? size : interleaved; size > UINT16_MAX; size -= UINT16_MAX) {
        icelcd_mcu_repeat(lcd, 0, UINT16_MAX);
    }
    icelcd_mcu_repeat(lcd, 0, (uint16_t)size);
}

static void write_schedule(struct icelcd_mcu *lcd, uint8_t planes)
{
    const ICELCD_MCU_IN_FLASH struct schedule *schedule = &schedules[planes - 1];
    const uint8_t ring = (uint8_t)((1U << planes) - 1);
    icelcd_mcu_poke(lcd, ICELCD_REG_ADDR, 3, ICELCD_TABLE_PLANE);
    for (uint8_t i = 0; i < ring; i++) {
        icelcd_mcu_poke(lcd, ICELCD_REG_TABLE, 1,
                        icelcd_mcu_constant(&schedule->order[i]) - (unsigned)'0');
    }
    icelcd_mcu_poke(lcd, ICELCD_REG_RING_LAST, 1, ring - 1U);
    icelcd_mcu_poke(lcd, ICELCD_REG_ROW_STEP, 1, icelcd_mcu_constant(&schedule->row_step));
}

static enum icelcd_mcu_status commit(struct icelcd_mcu *lcd)
{
    icelcd_mcu_poke(lcd, ICELCD_REG_CONTROL, 1, ICELCD_CONTROL_COMMIT_MASK);
    for (uint32_t polls = 0; polls < ICELCD_MCU_POLL_LIMIT && lcd->error != ICELCD_MCU_NO_ANSWER;
         polls++) {
        const uint8_t status = peek_byte(lcd, ICELCD_REG_STATUS);
        if ((status & ICELCD_STATUS_PENDING_MASK) == 0) {
            return (status & ICELCD_STATUS_REFUSED_MASK) != 0 ? ICELCD_MCU_REFUSED : ICELCD_MCU_OK;
        }
    }
    return ICELCD_MCU_NO_ANSWER;
}

enum icelcd_mcu_status icelcd_mcu_use_planes(struct icelcd_mcu *lcd, uint8_t levels)
{
    const uint8_t planes = planes_for(levels);
    if (planes == 0) {
        return ICELCD_MCU_BAD_LEVELS;
    }
    if (lcd->height == 0) {
        return ICELCD_MCU_UNSUPPORTED;
    }
    const uint16_t pitch = (uint16_t)((lcd->width + 15U) / 16U * 2U);
    const uint32_t stride = (uint32_t)pitch * lcd->height;
    if (!has_memory_at(lcd, stride * planes - 1)) {
        return finish(lcd, ICELCD_MCU_NO_FIT);
    }

    clear(lcd, stride * planes);
    write_schedule(lcd, planes);
    icelcd_mcu_poke(lcd, ICELCD_REG_FORMAT, 1, ICELCD_FORMAT_PLANES_MASK);
    icelcd_mcu_poke(lcd, ICELCD_REG_BLOCKS, 1, (lcd->traits & ICELCD_MCU_DUAL) != 0 ? planes : 0);
    icelcd_mcu_poke(lcd, ICELCD_REG_PITCH, 2, pitch);
    icelcd_mcu_poke(lcd, ICELCD_REG_START, 3, 0);
    icelcd_mcu_poke(lcd, ICELCD_REG_STRIDE, 3, stride);

    lcd->planes = 0;
    const enum icelcd_mcu_status finding = commit(lcd);
    return finish(lcd, finding == ICELCD_MCU_OK ? read_layout(lcd) : finding);
}
