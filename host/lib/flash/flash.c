/* Programming a board, from powering its panel down to seeing the new one run. */
#include "../error.h"
#include "bitstream.h"
#include "programmer.h"
#include "target.h"

#include <math.h>
#include <stdlib.h>

static void announce(const struct icelcd_flash_options *options, enum icelcd_flash_step step)
{
    if (options->progress != NULL) {
        options->progress(options->context, step, 0);
    }
}

/* A programmer resets the FPGA, which would stop the panel's clocks before its bias has decayed. */
static enum icelcd_status power_down(const struct target *target,
                                     const struct icelcd_flash_options *options,
                                     struct icelcd_error *error)
{
    if (target->device == NULL) {
        announce(options, ICELCD_FLASH_NOT_RUNNING);
        return ICELCD_OK;
    }
    enum icelcd_switch position = ICELCD_SWITCH_ON;
    const enum icelcd_status status = icelcd_device_switch(target->device, &position, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (position == ICELCD_SWITCH_HELD && !options->force) {
        return FAIL(error, ICELCD_ERROR_REFUSED,
                    "board %s: its panel is held off, but a board starts its panel as soon as it "
                    "is programmed; when that is safe, add --force",
                    target->usb.address);
    }
    announce(options, ICELCD_FLASH_POWER_DOWN);
    return icelcd_device_power(target->device, false, error);
}

static enum icelcd_status check_running(struct icelcd_device *device,
                                        const struct icelcd_panel *const *panels, size_t count,
                                        struct icelcd_flash_result *result,
                                        struct icelcd_error *error)
{
    uint8_t list = 0;
    struct icelcd_screen *screen = NULL;
    enum icelcd_status status = icelcd_register_read(device, ICELCD_REG_MODE_PINS, &list, error);
    result->panel = list < count ? list : 0;
    const struct icelcd_identity *identity = icelcd_device_identity(device);
    bool runs = identity->board == result->board.id &&
                fabs(identity->clock_hz - result->board.clock_hz) <= 1;
    if (status == ICELCD_OK && runs) {
        status = icelcd_screen_open(device, panels[result->panel], &screen, error);
        runs = status == ICELCD_OK && icelcd_screen_mode(screen) != NULL;
    }
    icelcd_screen_close(screen);
    if (status == ICELCD_OK && !runs) {
        return FAIL(error, ICELCD_ERROR_MISMATCH, "board %s runs something other than %s on %s",
                    icelcd_device_usb(device)->address, panels[result->panel]->name,
                    result->board.name);
    }
    return status == ICELCD_OK ? icelcd_device_power(device, true, error) : status;
}

static enum icelcd_status write_and_start(const struct programmer *programmer, const uint8_t *bytes,
                                          size_t size, const struct icelcd_flash_options *options,
                                          struct icelcd_device **device, struct icelcd_error *error)
{
    struct icelcd_error cause;
    announce(options, ICELCD_FLASH_WRITE);
    enum icelcd_status status = icelcd_programmer_write(programmer, bytes, size, options, &cause);
    if (status != ICELCD_OK) {
        return FAIL(error, status, "board %s may be half written; program it again. %s",
                    programmer->usb->address, cause.message);
    }
    announce(options, ICELCD_FLASH_START);
    status = icelcd_device_open(programmer->usb->address, device, &cause);
    return status == ICELCD_OK ? status
                               : FAIL(error, status, "after programming, %s", cause.message);
}

enum icelcd_status icelcd_flash(const struct icelcd_panel *const *panels, size_t count,
                                const struct icelcd_flash_options *options,
                                struct icelcd_flash_result *result, struct icelcd_error *error)
{
    static const struct icelcd_flash_options defaults = {0};
    options = options != NULL ? options : &defaults;
    struct icelcd_flash_result made = {0};
    struct icelcd_board *board = &made.board;
    struct target target;
    struct programmer programmer;
    uint8_t *bytes = NULL;
    size_t size = 0;

    /* Whatever can be found wrong beforehand leaves the panel running. */
    enum icelcd_status status = icelcd_target_open(options->selector, &target, error);
    if (status == ICELCD_OK) {
        status = icelcd_target_plan(&target, options->board, panels, count, board, error);
    }
    if (status == ICELCD_OK) {
        status = icelcd_bitstream_pack(board, panels, count, &bytes, &size, error);
    }
    if (status == ICELCD_OK) {
        status = icelcd_programmer_choose(options->programmer, &target.usb,
                                          icelcd_board_facts(board), &programmer, error);
    }
    if (status == ICELCD_OK && options->planned != NULL) {
        options->planned(options->context, board);
    }
    if (status == ICELCD_OK) {
        status = power_down(&target, options, error);
    }
    icelcd_device_close(target.device);

    struct icelcd_device *device = NULL;
    if (status == ICELCD_OK) {
        status = write_and_start(&programmer, bytes, size, options, &device, error);
    }
    if (status == ICELCD_OK) {
        status = check_running(device, panels, count, &made, error);
    }
    if (status == ICELCD_OK && result != NULL) {
        *result = made;
    }
    icelcd_device_close(device);
    free(bytes);
    return status;
}
