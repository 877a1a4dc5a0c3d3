/* Why a board that answers shows nothing. icelcd_device_probe() is for one that does not answer. */
#ifndef ICELCD_PUBLIC_HEALTH_H
#define ICELCD_PUBLIC_HEALTH_H

#include <icelcd/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What keeps the glass dark, as far as the FPGA's pins. Later releases may add values. */
enum icelcd_dark {
    ICELCD_DARK_NONE,     /**< The pins carry a picture. */
    ICELCD_DARK_FAULT,    /**< The watchdog switched the panel off. */
    ICELCD_DARK_HELD,     /**< It is held off. */
    ICELCD_DARK_OFF,      /**< It is switched off. */
    ICELCD_DARK_STARTING, /**< The power sequence is under way. */
    ICELCD_DARK_BLANKED,  /**< FORMAT.BLANK is set, as it is during a change of mode. */
    ICELCD_DARK_PINS,     /**< The pins are black, though the memory holds a picture. */
    ICELCD_DARK_PALETTE,  /**< Each entry that the picture uses is black. */
    ICELCD_DARK_PICTURE   /**< The picture itself is black. */
};

/** Finds the first of these that holds, and changes nothing. It may wait for two frames. */
ICELCD_API enum icelcd_status icelcd_device_darkness(struct icelcd_device *device,
                                                     enum icelcd_dark *dark,
                                                     struct icelcd_error *error);

/** One word, such as "blanked"; and a line that says what it means and what to do. */
ICELCD_API const char *icelcd_dark_name(enum icelcd_dark dark);
ICELCD_API const char *icelcd_dark_advice(enum icelcd_dark dark);

/** Whether the link has damaged anything since the board was opened. */
ICELCD_API bool icelcd_device_is_noisy(const struct icelcd_device *device);

/**
 * Tests every bit and address line. Each packet puts back what it changed, so the memory is kept
 * even if the host is killed. A fault is ICELCD_ERROR_MISMATCH, with its address. On a noisy link
 * the test stops early, with ICELCD_OK. Nothing else may write the memory meanwhile.
 */
ICELCD_API enum icelcd_status icelcd_memory_test(struct icelcd_device *device,
                                                 struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
