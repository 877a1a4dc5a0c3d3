/* Why the glass is dark. The registers that are in effect cannot be read, nor can the grey tables,
 * so the last word goes to the CRC of the pins. */
#include "../screen/expect.h"
#include "../screen/screen.h"
#include "../screen/switch.h"

static const char *const words[][2] = {
    [ICELCD_DARK_NONE] = {"none", "the pins carry a picture"},
    [ICELCD_DARK_FAULT] = {"fault", "the controller switched the panel off, because no whole frame "
                                    "came. Load sound timing with `icelcd show --panel PANEL "
                                    "PICTURE`"},
    [ICELCD_DARK_HELD] = {"held", "the panel is held off. Run `icelcd power on`"},
    [ICELCD_DARK_OFF] = {"off", "the panel is off. Run `icelcd power on`"},
    [ICELCD_DARK_STARTING] = {"starting", "the panel is still being switched on"},
    [ICELCD_DARK_BLANKED] = {"blanked", "the picture is blanked (FORMAT.BLANK), as it is if a "
                                        "change of mode is cut short. Show a picture again"},
    [ICELCD_DARK_PINS] = {"pins", "the memory holds a picture, but the pins are black: they are "
                                  "blanked, or the grey tables are lost. Show a picture again"},
    [ICELCD_DARK_PALETTE] = {"palette", "the memory holds a picture, but its palette is black. "
                                        "Show a picture again"},
    [ICELCD_DARK_PICTURE] = {"black", "the picture is all black. Try `icelcd pattern`"},
};

static const char *word(enum icelcd_dark dark, size_t which)
{
    return (size_t)dark < sizeof words / sizeof words[0] ? words[dark][which] : "unknown";
}

const char *icelcd_dark_name(enum icelcd_dark dark)
{
    return word(dark, 0);
}

const char *icelcd_dark_advice(enum icelcd_dark dark)
{
    return word(dark, 1);
}

static enum icelcd_status judge_registers(struct icelcd_device *device, enum icelcd_dark *dark,
                                          struct icelcd_error *error)
{
    struct switch_bytes bytes = {0};
    uint8_t format = 0;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_switch_add_reads(batch, &bytes);
    icelcd_batch_read(batch, ICELCD_REG_FORMAT, &format);
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    if (icelcd_switch_of(&bytes) == ICELCD_SWITCH_HELD) {
        *dark = ICELCD_DARK_HELD;
    } else if (ICELCD_FIELD(bytes.status, STATUS_FAULT)) {
        *dark = ICELCD_DARK_FAULT;
    } else if (icelcd_switch_of(&bytes) == ICELCD_SWITCH_OFF) {
        *dark = ICELCD_DARK_OFF;
    } else if (ICELCD_FIELD(format, FORMAT_BLANK)) {
        *dark = ICELCD_DARK_BLANKED;
    } else if (ICELCD_FIELD(bytes.status, STATUS_POWER) != ICELCD_POWER_ON) {
        *dark = ICELCD_DARK_STARTING;
    }
    return status;
}

static enum icelcd_dark judge_picture(const struct icelcd_screen *screen,
                                      const struct icelcd_frame *frame, uint32_t position,
                                      uint16_t black)
{
    const bool indexed = frame->format == ICELCD_FORMAT_INDEXED;
    bool stored = false;
    bool coloured = false;
    for (size_t i = 0; i < (size_t)frame->width * frame->height * frame->pixel_bytes; i++) {
        const uint8_t *colour = &screen->palette[4 * frame->pixels[i]];
        stored |= frame->pixels[i] != frame->pixels[0] || (!indexed && frame->pixels[i] != 0);
        coloured |= (colour[0] | colour[1] | colour[2]) != 0;
    }
    if (mode_has_palette(&screen->mode) ? !coloured : !stored) {
        return stored ? ICELCD_DARK_PALETTE : ICELCD_DARK_PICTURE;
    }
    /* A dim picture may well be black in some frames. */
    struct ring_crcs expected;
    icelcd_expect_crcs(&screen->mode, screen->inversion, frame, &expected);
    return expected.crc[position % expected.ring] == black ? ICELCD_DARK_NONE : ICELCD_DARK_PINS;
}

static enum icelcd_status judge_pins(struct icelcd_screen *screen, enum icelcd_dark *dark,
                                     struct icelcd_error *error)
{
    const uint16_t black = icelcd_expect_black_crc(&screen->panel);
    uint8_t crc[3] = {0};
    enum icelcd_status status = icelcd_screen_wait(screen, 2, error);
    if (status == ICELCD_OK) {
        struct icelcd_batch *batch = icelcd_batch_new();
        icelcd_batch_read_many(batch, ICELCD_REG_CRC, crc, sizeof crc);
        status = icelcd_batch_finish(screen->device, batch, error);
    }
    if (status != ICELCD_OK || (crc[0] | crc[1] << 8) != black) {
        return status;
    }
    if (!screen->running) {
        *dark = ICELCD_DARK_PICTURE;
        return ICELCD_OK;
    }
    struct icelcd_frame *frame = NULL;
    status = icelcd_screen_read(screen, &frame, error);
    if (status == ICELCD_OK) {
        *dark = judge_picture(screen, frame, crc[ICELCD_REG_CRC_PHASE - ICELCD_REG_CRC], black);
    }
    icelcd_frame_free(frame);
    return status;
}

enum icelcd_status icelcd_device_darkness(struct icelcd_device *device, enum icelcd_dark *dark,
                                          struct icelcd_error *error)
{
    *dark = ICELCD_DARK_NONE;
    enum icelcd_status status = judge_registers(device, dark, error);
    if (status != ICELCD_OK || *dark != ICELCD_DARK_NONE) {
        return status;
    }
    struct icelcd_screen *screen = NULL;
    status = icelcd_screen_open(device, NULL, &screen, error);
    if (status == ICELCD_ERROR_BITSTREAM) {
        return ICELCD_OK; /* With no notes, the CRC of black is not known. */
    }
    status = status == ICELCD_OK ? judge_pins(screen, dark, error) : status;
    icelcd_screen_close(screen);
    return status;
}
