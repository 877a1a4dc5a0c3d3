/* Drawing: rectangles of ordinary sRGB pixels, on any panel.
 *
 *     icelcd_display_open(NULL, &display, &error);
 *     icelcd_display_draw(display, x, y, width, height, ICELCD_PIXELS_RGB888, pixels, 0, &error);
 *     icelcd_display_flush(display, &error);
 *     icelcd_display_close(display);
 *
 * Drawing changes the host's copy of the picture, and a flush sends what has changed. Whatever lies
 * outside the display is left out. Dots that nothing has drawn on stay as they were. A colour that
 * the mode lacks is dithered by its position alone, so the same pixels always give the same dots.
 *
 * A display belongs to one thread at a time. It never switches on a panel that was switched off.
 */
#ifndef ICELCD_PUBLIC_DISPLAY_H
#define ICELCD_PUBLIC_DISPLAY_H

#include <icelcd/screen.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How pixels lie in the caller's memory. Words are in the host's byte order, at any alignment. */
enum icelcd_pixels {
    ICELCD_PIXELS_RGB888,   /**< Three bytes: R, G, B. */
    ICELCD_PIXELS_GREY8,    /**< One byte. */
    ICELCD_PIXELS_RGB565,   /**< A word of 16 bits, with R at the top. */
    ICELCD_PIXELS_XRGB8888, /**< A word of 32 bits, 0xXXRRGGBB: cairo's RGB24, and X11's. */
    ICELCD_PIXELS_ARGB8888, /**< The same with alpha, premultiplied: cairo's ARGB32. */
    ICELCD_PIXELS_RGBA8888, /**< Four bytes: R, G, B and alpha, not premultiplied. */
    ICELCD_PIXELS_MONO1     /**< One bit, 1 for white, with the leftmost at the top of a byte. */
};

struct icelcd_display;

/**
 * Opens a board, as icelcd_device_open() does, and draws on the panel that it runs. The picture and
 * its mode are kept. A board that shows nothing yet is given the best mode that fits.
 */
ICELCD_API enum icelcd_status icelcd_display_open(const char *selector,
                                                  struct icelcd_display **display,
                                                  struct icelcd_error *error);

/** All zeros does what icelcd_display_open() does. */
struct icelcd_display_options {
    const struct icelcd_panel *panel; /**< Copied. NULL is the one that is running. */
    /** If not NULL: start from black in this mode, and never leave it. */
    const struct icelcd_mode_request *request;
    bool keep_power_on_mode; /**< Keep it even if the board shows nothing yet. */
    uint32_t reserved[8];    /**< Must be 0. */
};

/** Draws on a board that is already open. `device` must outlive the display. `options` may be NULL.
 */
ICELCD_API enum icelcd_status icelcd_display_attach(struct icelcd_device *device,
                                                    const struct icelcd_display_options *options,
                                                    struct icelcd_display **display,
                                                    struct icelcd_error *error);

/** What was flushed stays on the panel; the rest is dropped. Accepts NULL. */
ICELCD_API void icelcd_display_close(struct icelcd_display *display);

/** The panel's size, or half of it in a mode of scale 2. It stays the same until closing. */
ICELCD_API uint32_t icelcd_display_width(const struct icelcd_display *display);
ICELCD_API uint32_t icelcd_display_height(const struct icelcd_display *display);

/** Never NULL, and valid until the next flush: a TFT changes its mode to make room for colours. */
ICELCD_API const struct icelcd_mode *icelcd_display_mode(const struct icelcd_display *display);

/** These two are valid until the display is closed. Do not write the memory through the device. */
ICELCD_API const struct icelcd_screen *icelcd_display_screen(const struct icelcd_display *display);
ICELCD_API struct icelcd_device *icelcd_display_device(const struct icelcd_display *display);

/**
 * Draws a rectangle whose rows are `stride_bytes` apart; 0 means no gap between them. Pixels with
 * alpha are mixed in linear light with what is there, which is read from the board if need be.
 */
ICELCD_API enum icelcd_status icelcd_display_draw(struct icelcd_display *display, int32_t x,
                                                  int32_t y, uint32_t width, uint32_t height,
                                                  enum icelcd_pixels format, const void *pixels,
                                                  size_t stride_bytes, struct icelcd_error *error);

/**
 * Puts ink of one colour, 0xRRGGBB, through a mask of one byte a pixel: 0 leaves the pixel alone
 * and 255 covers it. A NULL mask fills the rectangle. It calls icelcd_display_add_ink().
 */
ICELCD_API enum icelcd_status icelcd_display_paint(struct icelcd_display *display, int32_t x,
                                                   int32_t y, uint32_t width, uint32_t height,
                                                   uint32_t colour, const uint8_t *mask,
                                                   size_t stride_bytes, struct icelcd_error *error);

/**
 * Asks that a TFT's palette give this colour, 0xRRGGBB, an entry of its own from the next flush on,
 * so that it is not dithered. There is room for at least ICELCD_SPARE_COLOURS in a palette of 256.
 */
ICELCD_API void icelcd_display_add_ink(struct icelcd_display *display, uint32_t colour);

struct icelcd_look;

/**
 * Takes `exact` and ICELCD_DITHER_NONE from `look`, for what is drawn and painted from now on, and
 * `gamma` for all that has been too. NULL goes back to sRGB with dither.
 */
ICELCD_API void icelcd_display_set_look(struct icelcd_display *display,
                                        const struct icelcd_look *look);

/**
 * Moves the whole picture up by `rows`, or down if that is negative, and black comes in. In single
 * scan the next flush moves the start address and sends only the new rows.
 */
ICELCD_API enum icelcd_status icelcd_display_scroll(struct icelcd_display *display, int32_t rows,
                                                    struct icelcd_error *error);

/**
 * Sends what has changed, and returns once the board has it, without waiting for a frame.
 *
 * If the board has restarted or been plugged in again, it restores the mode and all that was drawn.
 * With nothing to send it costs one round trip, which is how an idle program notices that. After a
 * failure nothing is lost: go on drawing, and flush again later.
 */
ICELCD_API enum icelcd_status icelcd_display_flush(struct icelcd_display *display,
                                                   struct icelcd_error *error);

/**
 * A flush that does not tear, and waits for a frame. It flips pages where two fit. Otherwise it
 * writes behind the scan, which hides as much as the link carries in one frame.
 */
ICELCD_API enum icelcd_status icelcd_display_flush_tear_free(struct icelcd_display *display,
                                                             struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
