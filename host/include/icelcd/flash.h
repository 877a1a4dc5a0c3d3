/* Bitstreams, and programming a board with one.
 *
 * Each wiring is installed ready routed. A bitstream is one of those with the panels' boot ROM and
 * clock put in. These calls run icestorm's icebram and icepack, and iceprog or openFPGALoader.
 *
 * Environment: ICELCD_ROUTED names the folder of routed wirings. Otherwise it is `icelcd` beside
 * the library, or `../lib/icelcd` from the program. */
#ifndef ICELCD_PUBLIC_FLASH_H
#define ICELCD_PUBLIC_FLASH_H

#include <icelcd/board.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Writes the bitstream that starts these panels on `board`, a board or a wiring by name; NULL is
 * the iCEBreaker. If `made` is not NULL, it gets the wiring at the clock that was chosen.
 * The caller frees `*bytes`.
 */
ICELCD_API enum icelcd_status icelcd_bitstream_make(const char *board,
                                                    const struct icelcd_panel *const *panels,
                                                    size_t count, struct icelcd_board *made,
                                                    uint8_t **bytes, size_t *size,
                                                    struct icelcd_error *error);

/** The steps of programming, in order. */
enum icelcd_flash_step {
    ICELCD_FLASH_POWER_DOWN,
    ICELCD_FLASH_NOT_RUNNING, /**< In place of that: no icelcd answers, so none can be stopped. */
    ICELCD_FLASH_WRITE,
    ICELCD_FLASH_VERIFY,
    ICELCD_FLASH_START
};

/** Told of each step as it begins, with `percent` 0, and then as it goes on. */
typedef void icelcd_flash_progress_fn(void *context, enum icelcd_flash_step step, uint32_t percent);

/** All zeros programs the only board there is. */
struct icelcd_flash_options {
    const char *selector;   /**< As for icelcd_device_open(). */
    const char *board;      /**< A board or a wiring. NULL is the one that is plugged in. */
    const char *programmer; /**< iceprog or openFPGALoader, perhaps as a path. NULL is either. */
    bool force;             /**< Go on although the panel is held off. */
    icelcd_flash_progress_fn *progress;
    /** Told the wiring, at its clock, before the board is touched: the time for its cautions. */
    void (*planned)(void *context, const struct icelcd_board *board);
    void *context;
    uint32_t reserved[8]; /**< Must be 0. */
};

/** What a board runs after programming. */
struct icelcd_flash_result {
    struct icelcd_board board; /**< The wiring, at its clock. */
    size_t panel;              /**< The one that the mode pins chose. */
    uint32_t reserved[8];
};

/**
 * Powers the panel down, writes and verifies the board's flash, and checks that the board has
 * started the panel. The board must not be open. After any failure it is safe to call this again.
 * `options` and `result` may be NULL.
 */
ICELCD_API enum icelcd_status icelcd_flash(const struct icelcd_panel *const *panels, size_t count,
                                           const struct icelcd_flash_options *options,
                                           struct icelcd_flash_result *result,
                                           struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
