#include "chip.h"

#include "../error.h"
#include "usb.h"

#include <ftdi.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    DEFAULT_TIMEOUT_MS = 5000,
    MAX_TIMEOUT_MS = 3600000,
    WRITE_CHUNK = 16384, /* Each chunk has its own time-out, and takes 131 ms at the slowest SCK. */
    LATENCY_MS = 1,
    BAD_OPCODE = 0xAA,
    BAD_OPCODE_REPLY = 0xFA,
    OPEN_DENIED = -4, /* Results of ftdi_usb_open_dev(). */
    OPEN_CLAIMED = -5,
    OPEN_DETACH_DENIED = -8
};

struct chip {
    struct ftdi_context *ftdi;
    struct icelcd_usb usb;
    int timeout_ms;
    uint8_t latency_before; /* 0 if it is not known. */
    bool claimed;
};

static int64_t now_ms(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static enum icelcd_status read_timeout(int *timeout_ms, struct icelcd_error *error)
{
    const char *text = getenv("ICELCD_TIMEOUT_MS");
    *timeout_ms = DEFAULT_TIMEOUT_MS;
    if (text == NULL || *text == '\0') {
        return ICELCD_OK;
    }
    uint32_t value = 0;
    if (!icelcd_number_whole(text, 1, MAX_TIMEOUT_MS, &value)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "ICELCD_TIMEOUT_MS must be 1 to %d, not '%s'",
                    MAX_TIMEOUT_MS, text);
    }
    *timeout_ms = (int)value;
    return ICELCD_OK;
}

static enum icelcd_status claim(struct chip *chip, libusb_device *device,
                                enum icelcd_open_step *step, struct icelcd_error *error)
{
    struct ftdi_context *ftdi = chip->ftdi;
    ftdi->module_detach_mode = AUTO_DETACH_REATACH_SIO_MODULE;
    ftdi->usb_read_timeout = chip->timeout_ms;
    ftdi->usb_write_timeout = chip->timeout_ms;
    (void)ftdi_set_interface(ftdi, INTERFACE_A);
    (void)ftdi_write_data_set_chunksize(ftdi, WRITE_CHUNK);
    const int result = ftdi_usb_open_dev(ftdi, device);
    if (result == OPEN_DENIED || result == OPEN_DETACH_DENIED) {
        *step = ICELCD_STEP_PERMISSION;
        return icelcd_usb_denied(&chip->usb, error);
    }
    if (result == OPEN_CLAIMED) {
        *step = ICELCD_STEP_CLAIM;
        return FAIL(error, ICELCD_ERROR_BUSY,
                    "board %s is busy: another program holds it; close that one, such as iceprog "
                    "or another icelcd",
                    chip->usb.address);
    }
    *step = ICELCD_STEP_ENGINE;
    if (result != 0) {
        return FAIL(error, ICELCD_ERROR_LINK, "board %s: cannot open it (%s); plug it in again",
                    chip->usb.address, ftdi_get_error_string(ftdi));
    }
    /* The FT2232C and D share the FT2232H's product number, but not its 60 MHz opcodes. */
    if (ftdi->type != TYPE_2232H && ftdi->type != TYPE_232H) {
        return FAIL(error, ICELCD_ERROR_NO_BOARD,
                    "board %s has an older FTDI chip; it must be an FT2232H or an FT232H",
                    chip->usb.address);
    }
    chip->claimed = true;
    (void)ftdi_get_latency_timer(ftdi, &chip->latency_before);
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_open(const char *selector, struct chip **chip,
                                    struct icelcd_usb *usb, enum icelcd_open_step *step,
                                    struct icelcd_error *error)
{
    *step = ICELCD_STEP_FIND;
    struct chip *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    libusb_device *device = NULL;
    enum icelcd_status status = read_timeout(&made->timeout_ms, error);
    if (status == ICELCD_OK && (made->ftdi = ftdi_new()) == NULL) {
        status = FAIL(error, ICELCD_ERROR_NO_BOARD, "no board found: this system offers no USB");
    }
    if (status == ICELCD_OK) {
        status = icelcd_usb_find(made->ftdi->usb_ctx, selector, &made->usb, &device, error);
    }
    if (status == ICELCD_OK) {
        status = claim(made, device, step, error);
        libusb_unref_device(device);
    }
    if (status != ICELCD_OK) {
        icelcd_chip_close(made);
        return status;
    }
    *usb = made->usb;
    *chip = made;
    return ICELCD_OK;
}

/* libftdi reports most failures as -1, whatever the cause, so ask whether the chip is there. */
static enum icelcd_status fail_usb(struct chip *chip, struct icelcd_error *error)
{
    const char *what = ftdi_get_error_string(chip->ftdi);
    uint8_t modem[2];
    if (libusb_control_transfer(chip->ftdi->usb_dev, FTDI_DEVICE_IN_REQTYPE,
                                SIO_POLL_MODEM_STATUS_REQUEST, 0, (uint16_t)chip->ftdi->index,
                                modem, sizeof modem,
                                (unsigned)chip->timeout_ms) == LIBUSB_ERROR_NO_DEVICE) {
        return FAIL(error, ICELCD_ERROR_LINK, "board %s was unplugged", chip->usb.address);
    }
    return FAIL(error, ICELCD_ERROR_LINK, "board %s: %s; check the cable", chip->usb.address, what);
}

static enum icelcd_status fail_silent(const struct chip *chip, struct icelcd_error *error)
{
    return FAIL(error, ICELCD_ERROR_LINK,
                "board %s: its FTDI chip gave no reply for %d ms; plug it in again",
                chip->usb.address, chip->timeout_ms);
}

static enum icelcd_status send(struct chip *chip, const uint8_t *bytes, size_t size,
                               struct icelcd_error *error)
{
    return ftdi_write_data(chip->ftdi, bytes, (int)size) == (int)size ? ICELCD_OK
                                                                      : fail_usb(chip, error);
}

/* ftdi_read_data() returns early, even with nothing, whenever the latency timer fires. */
static enum icelcd_status receive(struct chip *chip, uint8_t *bytes, size_t size,
                                  struct icelcd_error *error)
{
    const int64_t deadline = now_ms() + chip->timeout_ms;
    while (size > 0) {
        /* Looked at before the read, so that a stopped process gets one more try on resuming. */
        const bool late = now_ms() > deadline;
        const int count = ftdi_read_data(chip->ftdi, bytes, (int)size);
        if (count < 0 && count != LIBUSB_ERROR_TIMEOUT) {
            return fail_usb(chip, error);
        }
        if (count < 0 || (count == 0 && late)) {
            return fail_silent(chip, error);
        }
        bytes += count;
        size -= (size_t)count;
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_exchange(struct chip *chip, const uint8_t *commands, size_t size,
                                        uint8_t *reply, size_t reply_size,
                                        struct icelcd_error *error)
{
    const enum icelcd_status status = send(chip, commands, size, error);
    return status == ICELCD_OK ? receive(chip, reply, reply_size, error) : status;
}

/* Skips whatever was still on its way, up to the engine's complaint about the bad opcode. */
static enum icelcd_status synchronise(struct chip *chip, uint8_t *pins, struct icelcd_error *error)
{
    static const uint8_t commands[] = {BAD_OPCODE, GET_BITS_LOW, SEND_IMMEDIATE};
    const int64_t deadline = now_ms() + chip->timeout_ms;
    uint8_t last[3];
    enum icelcd_status status =
        icelcd_chip_exchange(chip, commands, sizeof commands, last, sizeof last, error);
    while (status == ICELCD_OK && (last[0] != BAD_OPCODE_REPLY || last[1] != BAD_OPCODE)) {
        memmove(last, last + 1, 2);
        status = now_ms() > deadline ? fail_silent(chip, error) : receive(chip, last + 2, 1, error);
    }
    if (status == ICELCD_OK) {
        *pins = last[2];
    }
    return status;
}

/* Only a bit-mode reset clears a half-sent command. Without it, the next bytes would finish that
 * command, and pixels would then run as opcodes that can pull CRESET or the flash's select. */
static bool reset_engine(struct chip *chip)
{
    return ftdi_tcoflush(chip->ftdi) == 0 && ftdi_set_bitmode(chip->ftdi, 0, BITMODE_RESET) == 0;
}

enum icelcd_status icelcd_chip_start(struct chip *chip, uint8_t *pins, struct icelcd_error *error)
{
    static const uint8_t settings[] = {DIS_DIV_5, DIS_ADAPTIVE, DIS_3_PHASE, LOOPBACK_END};
    if (!reset_engine(chip) || ftdi_set_bitmode(chip->ftdi, 0, BITMODE_MPSSE) != 0 ||
        ftdi_tciflush(chip->ftdi) != 0 || ftdi_set_latency_timer(chip->ftdi, LATENCY_MS) != 0) {
        return fail_usb(chip, error);
    }
    const enum icelcd_status status = synchronise(chip, pins, error);
    return status == ICELCD_OK ? send(chip, settings, sizeof settings, error) : status;
}

bool icelcd_chip_pins(struct chip *chip, uint8_t *pins)
{
    return ftdi_read_pins(chip->ftdi, pins) == 0;
}

void icelcd_chip_release(struct chip *chip)
{
    (void)reset_engine(chip);
}

void icelcd_chip_close(struct chip *chip)
{
    if (chip == NULL) {
        return;
    }
    if (chip->claimed && reset_engine(chip) && chip->latency_before != 0) {
        (void)ftdi_set_latency_timer(chip->ftdi, chip->latency_before);
    }
    if (chip->ftdi != NULL) {
        /* ftdi_free() alone does not release the interface, which is what brings the tty back. */
        (void)ftdi_usb_close(chip->ftdi);
        ftdi_free(chip->ftdi);
    }
    free(chip);
}
