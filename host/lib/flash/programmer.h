/* Writing a board's flash with iceprog or openFPGALoader. */
#ifndef ICELCD_FLASH_PROGRAMMER_H
#define ICELCD_FLASH_PROGRAMMER_H

#include <icelcd.h>

struct programmer {
    const char *program;
    bool is_iceprog;
    const struct icelcd_usb *usb;
    const char *cable;
};

/* Fails unless the programmer is installed and can tell this board from the others on USB. */
enum icelcd_status icelcd_programmer_choose(const char *wanted, const struct icelcd_usb *usb,
                                            const struct icelcd_board_facts *facts,
                                            struct programmer *programmer,
                                            struct icelcd_error *error);

/* Writes, verifies, and lets the FPGA load. */
enum icelcd_status icelcd_programmer_write(const struct programmer *programmer,
                                           const uint8_t *bytes, size_t size,
                                           const struct icelcd_flash_options *options,
                                           struct icelcd_error *error);

#endif
