/* Modes, frames, and the screen that shows them.
 *
 *     icelcd_screen_open(device, NULL, &screen, &error);
 *     panel = icelcd_screen_panel(screen);
 *     icelcd_mode_new(panel, icelcd_screen_board(screen), NULL, &mode, &error);
 *     icelcd_frame_new(mode, &frame, &error);
 *     ... fill in frame->pixels ...
 *     icelcd_screen_present(screen, frame, 0, &error);
 *
 * Modes and frames need no board. Each keeps its own copy of what it was made from, so they may be
 * freed in any order. A screen belongs to one thread at a time, like its device.
 */
#ifndef ICELCD_PUBLIC_SCREEN_H
#define ICELCD_PUBLIC_SCREEN_H

#include <icelcd/board.h>
#include <icelcd/device.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ICELCD_MAX_SCHEDULE 32

/** A palette of 256 that is chosen for a picture should leave this many entries unused, for ink. */
#define ICELCD_SPARE_COLOURS 16

enum icelcd_layout {
    ICELCD_LAYOUT_AUTO, /**< In a request: the one with the least shimmer that fits. */
    ICELCD_LAYOUT_PACKED,
    ICELCD_LAYOUT_PLANES
};

/** When the memory controller dithers RGB565 for a colour STN panel. */
enum icelcd_hw_dither {
    ICELCD_HW_DITHER_NONE,
    ICELCD_HW_DITHER_WRITE,
    ICELCD_HW_DITHER_READ
};

/** How a TFT shows the values x.5. All but the first are for comparison. */
enum icelcd_halves {
    ICELCD_HALVES_AUTO, /**< Matched to the inversion if that is known, else four frames. */
    ICELCD_HALVES_FOUR_FRAME,
    ICELCD_HALVES_CHEQUER
};

/** How a TFT moves the pattern of the values x.25 and x.75. All but the first are for comparison.
 */
enum icelcd_slide {
    ICELCD_SLIDE_GROUPS,
    ICELCD_SLIDE_ONE_WAY,
    ICELCD_SLIDE_LINES
};

/** What the caller wants. All zeros asks for the most levels that fit and are steady. */
struct icelcd_mode_request {
    uint32_t levels; /**< For each colour: 2 to 32, or to 256 on a TFT. */
    enum icelcd_layout layout;
    enum icelcd_hw_dither hw_dither;
    uint32_t schedule_length; /**< If not 0: planes in this order, on all rows in step. */
    uint8_t schedule[ICELCD_MAX_SCHEDULE];
    uint32_t
        pages; /**< 2 gives up a passive panel's levels, if `levels` is 0, for a second page. */
    bool grey; /**< The picture has no colour, so a TFT needs one byte a pixel. */
    enum icelcd_halves tft_halves;
    enum icelcd_slide tft_slide;
    uint32_t tft_mix;     /**< The n of 1:n for x.25 and x.75: 2 (or 0), 3 or 7. */
    uint32_t scale;       /**< 2 shows each pixel twice across and down; 0 means 1. */
    uint32_t reserved[7]; /**< Must be 0. */
};

/** What a frame's pixels are. 0 is black. */
enum icelcd_format {
    ICELCD_FORMAT_GREY,   /**< One byte: a level, 0 to levels - 1. */
    ICELCD_FORMAT_RGB,    /**< Three bytes: a level for each of R, G and B. */
    ICELCD_FORMAT_RGB565, /**< Two bytes, low first, with R in the top bits. */
    ICELCD_FORMAT_INDEXED /**< One byte, 0 to levels - 1: an entry of the frame's palette. */
};

/** How pictures lie in a board's memory. Library-allocated and read-only; it may grow. */
struct icelcd_mode {
    const struct icelcd_panel *panel;
    enum icelcd_format format; /**< Of a new frame. */
    uint32_t levels;           /**< For each colour; palette entries if indexed; 8 for RGB565. */
    enum icelcd_layout layout;
    enum icelcd_hw_dither hw_dither;
    uint32_t bits;          /**< In memory for each dot; for each pixel on a TFT or in dither. */
    uint32_t planes;        /**< 1 if packed. */
    uint32_t pitch;         /**< Bytes in a row. */
    uint32_t stride;        /**< Bytes in a plane. */
    uint32_t page_bytes;    /**< Bytes in a picture. */
    uint32_t pages;         /**< 2 if pictures can be flipped, else 1. */
    uint32_t scan_bytes;    /**< On the local bus in each frame. */
    char summary[96];       /**< Such as "16 levels, packed". */
    uint32_t scale;         /**< 1 or 2: scan-out shows each pixel this often across and down. */
    uint32_t width, height; /**< Of a frame: the panel's over `scale`, rounded up. */
};

/**
 * Chooses a mode. `request` may be NULL. A mode that does not fit fails with ICELCD_ERROR_NO_FIT,
 * the bytes needed, the bytes there are and the best mode that does fit.
 */
ICELCD_API enum icelcd_status icelcd_mode_new(const struct icelcd_panel *panel,
                                              const struct icelcd_board *board,
                                              const struct icelcd_mode_request *request,
                                              struct icelcd_mode **mode,
                                              struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_mode_free(struct icelcd_mode *mode);

/** One picture, of its mode's size. The caller changes only the pixels and the palette. */
struct icelcd_frame {
    const struct icelcd_mode *mode;
    enum icelcd_format format;
    uint32_t width, height;
    uint32_t levels;         /**< As in the mode. */
    uint32_t pixel_bytes;    /**< 1, 2 or 3. */
    uint8_t *pixels;         /**< Rows from the top, with no gaps between them. */
    uint8_t palette[256][3]; /**< If indexed: R, G, B, each 0 to 255. */
};

/** A black frame. */
ICELCD_API enum icelcd_status icelcd_frame_new(const struct icelcd_mode *mode,
                                               struct icelcd_frame **frame,
                                               struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_frame_free(struct icelcd_frame *frame);

/** Writes the frame as it lies in memory: `mode->page_bytes` bytes. Too high a level is white. */
ICELCD_API void icelcd_frame_pack(const struct icelcd_frame *frame, uint8_t *image);

/**
 * The reverse of icelcd_frame_pack(); an indexed frame's palette is left black. Dither on write
 * keeps only 8 levels for each colour, so it gives ICELCD_FORMAT_RGB, which can be presented too.
 */
ICELCD_API enum icelcd_status icelcd_frame_unpack(const struct icelcd_mode *mode,
                                                  const uint8_t *image, struct icelcd_frame **frame,
                                                  struct icelcd_error *error);

/**
 * What the glass shows, averaged over time: three bytes a pixel, R, G, B, equal on a mono panel.
 * It has the panel's size, whatever the scale.
 * A passive dot is round(255 * duty). A TFT channel is its mean 6-bit value, scaled to 255.
 */
ICELCD_API void icelcd_frame_appearance(const struct icelcd_frame *frame, uint8_t *rgb);

/** The panel on an open board. */
struct icelcd_screen;

/**
 * Reads what the board is running, and changes nothing. `panel` is the panel to drive, which is
 * copied, or NULL for the one that is running. `device` must outlive the screen.
 */
ICELCD_API enum icelcd_status icelcd_screen_open(struct icelcd_device *device,
                                                 const struct icelcd_panel *panel,
                                                 struct icelcd_screen **screen,
                                                 struct icelcd_error *error);

/** The picture stays on the panel. Accepts NULL. */
ICELCD_API void icelcd_screen_close(struct icelcd_screen *screen);

/** Valid until the screen is closed. */
ICELCD_API const struct icelcd_panel *icelcd_screen_panel(const struct icelcd_screen *screen);

/** The wiring, with the memory and features that the board reports. Valid as long as the screen. */
ICELCD_API const struct icelcd_board *icelcd_screen_board(const struct icelcd_screen *screen);

/**
 * The running mode, valid until the next frame is presented. NULL if another panel is running, or
 * if someone else has set the layout registers.
 */
ICELCD_API const struct icelcd_mode *icelcd_screen_mode(const struct icelcd_screen *screen);

/** What is asked of the panel's power. */
enum icelcd_switch {
    ICELCD_SWITCH_OFF, /**< Until a frame is presented. */
    ICELCD_SWITCH_ON,
    ICELCD_SWITCH_HELD /**< Off, whatever is presented, until it is switched on. */
};

ICELCD_API enum icelcd_status icelcd_device_switch(struct icelcd_device *device,
                                                   enum icelcd_switch *position,
                                                   struct icelcd_error *error);

/** Returns when the power sequence has run. Only ICELCD_SWITCH_ON, or a reset, ends a hold. */
ICELCD_API enum icelcd_status icelcd_device_set_switch(struct icelcd_device *device,
                                                       enum icelcd_switch position,
                                                       struct icelcd_error *error);

/** How the switch stood when the screen was opened. */
ICELCD_API enum icelcd_switch icelcd_screen_switch(const struct icelcd_screen *screen);

/** For icelcd_screen_present(): draw on the page that is showing, which suits small changes. */
#define ICELCD_PRESENT_IN_PLACE 1U

/**
 * Shows a frame, and returns once it is on the panel. It powers down first for another panel, and
 * powers up unless it is held off. It blanks while the mode changes, and otherwise flips pages
 * where two fit. It sends only what differs from what this screen last wrote or read on that page.
 */
ICELCD_API enum icelcd_status icelcd_screen_present(struct icelcd_screen *screen,
                                                    const struct icelcd_frame *frame,
                                                    uint32_t flags, struct icelcd_error *error);

/** Reads back the picture that is showing, as a new frame in the running mode. */
ICELCD_API enum icelcd_status icelcd_screen_read(struct icelcd_screen *screen,
                                                 struct icelcd_frame **frame,
                                                 struct icelcd_error *error);

/**
 * Compares the controller's CRC of its data pins with what `frame` should give, at every position
 * of the ring, and then the memory. Fails with ICELCD_ERROR_MISMATCH if one differs, or the running
 * mode does.
 */
ICELCD_API enum icelcd_status icelcd_screen_verify(struct icelcd_screen *screen,
                                                   const struct icelcd_frame *frame,
                                                   struct icelcd_error *error);

/** Returns once `frames` more frames have ended. */
ICELCD_API enum icelcd_status icelcd_screen_wait(struct icelcd_screen *screen, uint32_t frames,
                                                 struct icelcd_error *error);

/** The page, counted from 0 in steps of `page_bytes`, that holds the top row of the picture. */
ICELCD_API uint32_t icelcd_screen_page(const struct icelcd_screen *screen);

/** Shows the picture at `page` times `page_bytes`, from the next frame on. */
ICELCD_API enum icelcd_status icelcd_screen_flip(struct icelcd_screen *screen, uint32_t page,
                                                 struct icelcd_error *error);

/** Single scan only: puts memory row `row`, counted from address 0, at the top of the panel. */
ICELCD_API enum icelcd_status icelcd_screen_scroll(struct icelcd_screen *screen, uint32_t row,
                                                   struct icelcd_error *error);

/**
 * Writes the boot ROM of a bitstream to `path`, as text for $readmemh. The mode pins choose among
 * the `count` panels; spare lists repeat the first. On failure no file is left.
 */
ICELCD_API enum icelcd_status icelcd_boot_image_write(const struct icelcd_board *board,
                                                      const struct icelcd_panel *const *panels,
                                                      size_t count, const char *path,
                                                      struct icelcd_error *error);

/** The panel that a boot ROM starts with the mode pins at `list`, for icelcd_panel_free(). */
ICELCD_API enum icelcd_status icelcd_boot_image_panel(const struct icelcd_board *board,
                                                      const uint8_t *rom, size_t size,
                                                      unsigned list, struct icelcd_panel **panel,
                                                      struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
