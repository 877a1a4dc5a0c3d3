/* libicelcd: drive an icelcd board from C. Compile with `pkg-config --cflags --libs icelcd`.
 *
 * The sections are: errors; devices; panels and boards; modes, frames and screens; EDID.
 * The register numbers and fields are generated, and come in with icelcd_registers.h. */
#ifndef ICELCD_H
#define ICELCD_H

#include <icelcd_registers.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---------------------------------------------------------------------------------- */

#define ICELCD_API __attribute__((visibility("default")))

/** What a call that can fail returns. Later releases may add values at the end. */
enum icelcd_status {
    ICELCD_OK = 0,
    ICELCD_ERROR_ARGUMENT,  /**< The caller asked for something that cannot be. */
    ICELCD_ERROR_MEMORY,    /**< The host ran out of memory. */
    ICELCD_ERROR_FILE,      /**< A file cannot be read, or its content is wrong. */
    ICELCD_ERROR_NO_BOARD,  /**< No board matches, or more than one. */
    ICELCD_ERROR_ACCESS,    /**< The board's USB device may not be opened. */
    ICELCD_ERROR_BUSY,      /**< Another program holds the board. */
    ICELCD_ERROR_BITSTREAM, /**< The FPGA is not running an icelcd that this library knows. */
    ICELCD_ERROR_LINK,      /**< USB or SPI failed, or the board restarted in mid-transfer. */
    ICELCD_ERROR_TIMEOUT,   /**< The board did not get there in time. */
    ICELCD_ERROR_NO_FIT,    /**< The board or the panel cannot do this mode or timing. */
    ICELCD_ERROR_REFUSED,   /**< The controller refused the timing. */
    ICELCD_ERROR_MISMATCH   /**< The pins do not show what they should. */
};

/** Filled in by a call that fails. Every call accepts NULL in its place. */
struct icelcd_error {
    enum icelcd_status status;
    char message[512]; /**< One line, with no newline, that names the file, key or device. */
};

/** The library's version, such as "1.2.3". */
ICELCD_API const char *icelcd_version(void);

/* ---- Devices --------------------------------------------------------------------------------- */

/* A board on USB: finding it, its registers, tables and memory, and its power.
 *
 * Threads: the library has no global state. A device, and a batch, may be used by one thread at
 * a time; different ones may be used at once.
 *
 * Every transfer is checked, and is repeated until it is whole or a deadline passes. After
 * ICELCD_ERROR_LINK part of the call may have been done, and the next call connects afresh.
 *
 * Environment: ICELCD_DEVICE chooses the board, ICELCD_TIMEOUT_MS is how long USB may stay
 * silent, and ICELCD_DEBUG=1 traces the link on standard error (2 adds every byte). */

/** RGB565 written from this address on is dithered into memory, with FEATURES.DITHER. */
#define ICELCD_WINDOW_ADDRESS 0x800000U

/** `ICELCD_FIELD(status, STATUS_POWER)` is that field of a register's value. */
#define ICELCD_FIELD(value, field) (((value)&ICELCD_##field##_MASK) >> ICELCD_##field##_SHIFT)

/* ---- Finding and opening ---- */

/** An FT2232H or FT232H. Only the library makes these, so they may grow at the end. */
struct icelcd_usb {
    const struct icelcd_usb *next; /**< In a list; NULL at its end. */
    uint16_t product_id;           /**< 0x6010 or 0x6014. */
    bool accessible;               /**< If not, the strings below may be empty. */
    char address[8];               /**< Bus and device as lsusb numbers them: "001:004". */
    char serial[128];              /**< Empty if it has none. */
    char product[128];
};

/** Lists the chips in order of address, and touches no pin. With none, `*list` is NULL. */
ICELCD_API enum icelcd_status icelcd_usb_list(struct icelcd_usb **list, struct icelcd_error *error);
ICELCD_API void icelcd_usb_free(struct icelcd_usb *list);

struct icelcd_device;

/** What the bitstream says of itself. Only the library makes these, so they may grow. */
struct icelcd_identity {
    uint32_t memory_bytes;
    uint8_t version;  /**< Of the register protocol. */
    uint8_t features; /**< ICELCD_FEATURES_*_MASK. */
    uint8_t board;    /**< The BOARD register. */
};

/** Opens and identifies a board, and changes nothing that it shows. `selector` is a serial or
 * "BUS:DEVICE". If it is NULL, ICELCD_DEVICE is used, or else there must be just one board. */
ICELCD_API enum icelcd_status
icelcd_device_open(const char *selector, struct icelcd_device **device, struct icelcd_error *error);

/** The steps of opening, in order. */
enum icelcd_open_step {
    ICELCD_STEP_FIND,       /**< Exactly one chip matches. */
    ICELCD_STEP_PERMISSION, /**< It may be opened. */
    ICELCD_STEP_CLAIM,      /**< No other program holds it. */
    ICELCD_STEP_ENGINE,     /**< Its MPSSE engine answers. */
    ICELCD_STEP_CDONE,      /**< The FPGA is configured. */
    ICELCD_STEP_SELECT,     /**< Something drives MISO when selected. */
    ICELCD_STEP_IDENTITY,   /**< It is an icelcd core of a known version. */
    ICELCD_STEP_DONE
};

/** icelcd_device_open() for diagnosis: `*step` is the one that failed, or ICELCD_STEP_DONE. */
ICELCD_API enum icelcd_status icelcd_device_probe(const char *selector,
                                                  struct icelcd_device **device,
                                                  enum icelcd_open_step *step,
                                                  struct icelcd_error *error);

/** Releases the pins and gives the serial driver back. The panel runs on. Accepts NULL. */
ICELCD_API void icelcd_device_close(struct icelcd_device *device);

/** These two stay valid until the device is closed. */
ICELCD_API const struct icelcd_identity *icelcd_device_identity(const struct icelcd_device *device);
ICELCD_API const struct icelcd_usb *icelcd_device_usb(const struct icelcd_device *device);

/** Counts since opening. Only the library makes these, so they may grow. */
struct icelcd_link_stats {
    uint64_t round_trips;
    uint64_t packets;         /**< Sent, repeats included. */
    uint64_t damaged_packets; /**< Dropped by the core while it was idle. */
    uint64_t early_packets;   /**< Dropped because the core was still busy. */
    uint64_t damaged_replies;
    uint64_t elapsed_ns; /**< Time for which SCK has run: the least that the board has lived. */
    uint32_t write_hz;   /**< SCK for packets at present. */
};

ICELCD_API const struct icelcd_link_stats *icelcd_device_stats(const struct icelcd_device *device);

/** Told of the bytes done so far in each batch or memory transfer. It may not use the device. */
typedef void icelcd_progress_fn(void *context, size_t done, size_t total);

/** NULL turns the reports off. */
ICELCD_API void icelcd_device_set_progress(struct icelcd_device *device,
                                           icelcd_progress_fn *progress, void *context);

/* ---- Registers ---- */

/** A register, or one byte of a wide one. */
struct icelcd_register {
    const char *name;
    const char *meaning;
    uint8_t number; /**< Of its lowest byte. */
    uint8_t bits;
    bool readable;
    bool writable;
    bool staged; /**< A write waits for a commit. */
};

struct icelcd_field {
    const char *name;
    const char *meaning;
    uint8_t number; /**< Of its register. */
    uint8_t shift;
    uint8_t bits;
};

/** Finds "line", "LINE_HI" or "0x42". A number means one byte. The error suggests a name. */
ICELCD_API enum icelcd_status icelcd_register_find(const char *name, struct icelcd_register *found,
                                                   struct icelcd_error *error);

/** The whole registers in order of number; false past the last. */
ICELCD_API bool icelcd_register_at(size_t index, struct icelcd_register *found);

/** The fields of register `number`, from the lowest bit; NULL past the last. */
ICELCD_API const struct icelcd_field *icelcd_register_field(uint8_t number, size_t index);

/** One byte, ICELCD_REG_*. A batch does many in one round trip. */
ICELCD_API enum icelcd_status icelcd_register_read(struct icelcd_device *device, uint8_t number,
                                                   uint8_t *value, struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_register_write(struct icelcd_device *device, uint8_t number,
                                                    uint8_t value, struct icelcd_error *error);

/* ---- Memory and tables. These leave ADDR as they found it. ---- */

/** A range past the memory is refused before anything is sent. The RGB565 window takes whole
 * pixels, and cannot be read. */
ICELCD_API enum icelcd_status icelcd_memory_write(struct icelcd_device *device, uint32_t address,
                                                  const void *bytes, size_t size,
                                                  struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_memory_read(struct icelcd_device *device, uint32_t address,
                                                 void *bytes, size_t size,
                                                 struct icelcd_error *error);

/** `address` is ICELCD_TABLE_*, plus any offset. */
ICELCD_API enum icelcd_status icelcd_table_write(struct icelcd_device *device, uint32_t address,
                                                 const void *bytes, size_t size,
                                                 struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_table_read(struct icelcd_device *device, uint32_t address,
                                                void *bytes, size_t size,
                                                struct icelcd_error *error);

/* ---- Batches ---- */

/** Operations that take effect in order, in few round trips. Each register write, and each read of
 * DATA or TABLE, is done exactly once; the rest may be repeated. Bytes to write are copied when
 * added; places to read into must last until the run. Adding cannot fail: running a batch that is
 * NULL, or that could not grow, gives ICELCD_ERROR_MEMORY. */
struct icelcd_batch;

ICELCD_API struct icelcd_batch *icelcd_batch_new(void);
ICELCD_API void icelcd_batch_free(struct icelcd_batch *batch);

ICELCD_API void icelcd_batch_write(struct icelcd_batch *batch, uint8_t number, uint8_t value);
ICELCD_API void icelcd_batch_read(struct icelcd_batch *batch, uint8_t number, uint8_t *value);

/** Writes `size` bytes of `value`, low first, to the registers from `number` on. */
ICELCD_API void icelcd_batch_write_wide(struct icelcd_batch *batch, uint8_t number, uint32_t value,
                                        size_t size);

/** Reads the `count` registers from `number` on. */
ICELCD_API void icelcd_batch_read_many(struct icelcd_batch *batch, uint8_t number, uint8_t *values,
                                       size_t count);

ICELCD_API void icelcd_batch_write_table(struct icelcd_batch *batch, uint32_t address,
                                         const void *bytes, size_t size);
ICELCD_API void icelcd_batch_read_table(struct icelcd_batch *batch, uint32_t address, void *bytes,
                                        size_t size);
ICELCD_API void icelcd_batch_write_memory(struct icelcd_batch *batch, uint32_t address,
                                          const void *bytes, size_t size);
ICELCD_API void icelcd_batch_read_memory(struct icelcd_batch *batch, uint32_t address, void *bytes,
                                         size_t size);

/** Returns when the core has finished it all. The batch is kept, and may be run again. */
ICELCD_API enum icelcd_status icelcd_batch_run(struct icelcd_device *device,
                                               const struct icelcd_batch *batch,
                                               struct icelcd_error *error);

/* ---- Frames and power. Waiting is done with idle clocks on the link. ---- */

/** STATUS.POWER. */
enum icelcd_power {
    ICELCD_POWER_OFF,
    ICELCD_POWER_SIGNALS,
    ICELCD_POWER_BIAS,
    ICELCD_POWER_ON,
    ICELCD_POWER_DISP_DROPPED,
    ICELCD_POWER_DECAYING
};

/** Applies the staged registers, and returns once they are in effect. Gives ICELCD_ERROR_REFUSED,
 * naming the register and its guards, if the controller keeps the old timing. */
ICELCD_API enum icelcd_status icelcd_device_commit(struct icelcd_device *device,
                                                   struct icelcd_error *error);

/** Returns once `count` more frames have ended. With the panel off it is ICELCD_ERROR_TIMEOUT. */
ICELCD_API enum icelcd_status icelcd_device_wait_frames(struct icelcd_device *device,
                                                        uint32_t count, struct icelcd_error *error);

/** Lets at least this long pass on the board. */
ICELCD_API enum icelcd_status icelcd_device_idle(struct icelcd_device *device,
                                                 uint32_t microseconds, struct icelcd_error *error);

/** Asks for the panel on or off, and returns when the whole sequence has run. */
ICELCD_API enum icelcd_status icelcd_device_power(struct icelcd_device *device, bool on,
                                                  struct icelcd_error *error);

/* ---- For messages ---- */

/** Keeps the candidate that is nearest to a misspelt `word`, ignoring case. Start with `*best`
 * NULL and call this for each candidate. `*best` stays NULL if none is near. */
ICELCD_API void icelcd_name_suggest(const char *word, const char *candidate, const char **best);

/* ---- Panels and boards ----------------------------------------------------------------------- */

/* Panels, boards and the timing that joins them. Nothing here needs a board to be attached. */

enum icelcd_panel_type {
    ICELCD_PANEL_MONO,   /**< Passive or EL, one dot a pixel. */
    ICELCD_PANEL_COLOUR, /**< Passive, three dots a pixel: R, G, B. */
    ICELCD_PANEL_TFT     /**< 6 bits for each of R, G and B. */
};

/**
 * A panel file, with every default filled in. Only the library allocates one, and later releases
 * may add fields at the end. Treat it as read-only.
 *
 * On a TFT read PCLK for CP, HS for LP, VS for FLM and DE for M.
 */
struct icelcd_panel {
    char name[48];         /**< A built-in name, or the file's name less folder and suffix. */
    char description[128]; /**< May be empty. */
    enum icelcd_panel_type type;
    uint32_t width, height; /**< Pixels. */
    double frame_hz;
    double gamma;       /**< Light is (level / top level) to this power. */
    double response_ms; /**< Time constant of the glass. */

    /* Passive panels. */
    uint32_t bus;         /**< Data lines for each half: 1, 2, 4 or 8. 0 on a TFT. */
    bool dual;            /**< Rows y and y + height / 2 go out together. */
    bool one_is_dark;     /**< A 1 on a data line darkens the dot. */
    bool reverse_data;    /**< The lowest line of each half carries the leftmost dot. */
    bool pad_start;       /**< A line's spare dots come before the picture, not after it. */
    bool needs_m;         /**< False if the module makes its own M, or is EL. */
    uint32_t m_lines;     /**< M also reverses every so many lines; 0 is once a frame. */
    uint32_t extra_lines; /**< Lines in a frame after the last row. */

    /* Polarities. */
    bool cp_rising; /**< Data is taken as CP rises. The default on a TFT. */
    bool lp_low;    /**< LP is active low. The default on a TFT. */
    bool flm_low;   /**< FLM is active low. The default on a TFT. */
    bool m_low;     /**< M is inverted, or DE is active low. */

    /* TFTs. Syncs and back porches are exact; the front porches are minimums. */
    uint32_t h_front, h_sync, h_back; /**< Pixel clocks. */
    uint32_t v_front, v_sync, v_back; /**< Lines. */
    bool has_inversion;               /**< The file gives the scheme; else the next three are 0. */
    uint32_t inversion_lines;         /**< The a of aHbV: 1, 2 or 4; 0 is never. */
    uint32_t inversion_columns;       /**< The b of aHbV: 1 or 2; 0 is never. */
    uint32_t inversion_offset;

    /* Data sheet limits; 0 is no limit. "High" is the active level, and "fall" the end of it. */
    double min_cp_period_ns, min_cp_high_ns, min_cp_low_ns;
    double min_setup_ns, min_hold_ns; /**< Data, at the edge of CP that takes it. */
    double min_lp_high_ns;
    double min_lp_to_cp_ns;                   /**< From the fall of LP to the next rise of CP. */
    double min_flm_setup_ns, min_flm_hold_ns; /**< At the fall of LP. */
    double min_line_us;
    double min_frame_hz, max_frame_hz; /**< Never 0. */

    /* Least times in the power sequence. */
    double power_step_ms;  /**< Signals to bias, bias to DISP, and DISP off to bias off. */
    double power_decay_ms; /**< Bias off to signals off. */
};

/** Loads a built-in panel by name, or else a panel file by path. */
ICELCD_API enum icelcd_status icelcd_panel_load(const char *name_or_path,
                                                struct icelcd_panel **panel,
                                                struct icelcd_error *error);

/** Reads `size` bytes of a panel file. `origin` is its path, for messages and the panel's name. */
ICELCD_API enum icelcd_status icelcd_panel_parse(const void *text, size_t size, const char *origin,
                                                 struct icelcd_panel **panel,
                                                 struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_panel_free(struct icelcd_panel *panel);

/** The name of a built-in panel, counted from 0; NULL past the last. */
ICELCD_API const char *icelcd_panel_builtin_name(size_t index);

/** The file of a built-in panel, with its comments; NULL if there is none of that name. */
ICELCD_API const char *icelcd_panel_builtin_text(const char *name);

/** One wiring of one board: what a bitstream is built for. The library owns these. */
struct icelcd_board {
    const char *name; /**< Such as "icebreaker-mono". */
    double clock_hz;
    uint32_t id; /**< The BOARD register. */
    uint32_t memory_bytes;
    uint32_t features;    /**< The FEATURES register. */
    uint32_t max_bus;     /**< Most data lines for each half; 0 on a TFT wiring. */
    uint32_t boot_lists;  /**< Panels that one bitstream can hold: 4 with mode pins, else 1. */
    uint16_t usb_product; /**< 0x6010 or 0x6014. */
};

/** A wiring, counted from 0; NULL past the last. */
ICELCD_API const struct icelcd_board *icelcd_board_get(size_t index);

/**
 * Finds the wiring that `name` means for these panels, and checks that it can drive each.
 * `name` is a wiring, a family ("icebreaker", "sram-1m"), or NULL for "icebreaker".
 */
ICELCD_API enum icelcd_status icelcd_board_resolve(const char *name,
                                                   const struct icelcd_panel *const *panels,
                                                   size_t count, const struct icelcd_board **board,
                                                   struct icelcd_error *error);

/** One wire from the panel to the board. */
struct icelcd_wire {
    char signal[24]; /**< As the panel's data sheet would name it, such as "UD3". */
    char pin[24];    /**< Such as "PMOD1A 4". */
    char note[80];   /**< May be empty. */
};

/** Fills in wire `index`, counted from 0. False past the last, and on a board with no pins. */
ICELCD_API bool icelcd_board_wire(const struct icelcd_board *board,
                                  const struct icelcd_panel *panel, size_t index,
                                  struct icelcd_wire *wire);

/** A panel's timing on a board. The whole numbers are the registers of the same names. */
struct icelcd_timing {
    double frame_hz; /**< The rate that these give. */
    uint32_t cp_period, line;
    uint32_t h_sync, h_start, h_end;
    uint32_t v_sync, v_start, v_end, v_total;
    uint32_t power_step, power_decay; /**< Frames: 1 to 256. */
    /** The guards: any CP_PERIOD and LINE in these ranges keep the panel's limits together. */
    uint32_t min_cp_period, max_cp_period, min_line, max_line;
    uint32_t reserved[8];
};

/** Meets the panel's frame rate inside its limits, or names the limit and the possible rate. */
ICELCD_API enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                                  const struct icelcd_board *board,
                                                  struct icelcd_timing *timing,
                                                  struct icelcd_error *error);

/**
 * Writes the boot ROM of a bitstream to `path`, as text for $readmemh. The mode pins choose among
 * the `count` panels; spare lists repeat the first. On failure no file is left.
 */
ICELCD_API enum icelcd_status icelcd_boot_image_write(const struct icelcd_board *board,
                                                      const struct icelcd_panel *const *panels,
                                                      size_t count, const char *path,
                                                      struct icelcd_error *error);

/* ---- Screens --------------------------------------------------------------------------------- */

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

#define ICELCD_MAX_SCHEDULE 32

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

/** What the caller wants. All zeros asks for the best that fits. */
struct icelcd_mode_request {
    uint32_t levels; /**< For each colour: 2 to 32, or to 256 on a TFT. */
    enum icelcd_layout layout;
    enum icelcd_hw_dither hw_dither;
    uint32_t schedule_length; /**< If not 0: planes in this order, on all rows in step. */
    uint8_t schedule[ICELCD_MAX_SCHEDULE];
    uint32_t pages; /**< 2 gives up levels, if `levels` is 0, so that two pages fit if they can. */
    bool grey;      /**< The picture has no colour, so a TFT needs one byte a pixel. */
    enum icelcd_halves tft_halves;
    enum icelcd_slide tft_slide;
    uint32_t tft_mix;     /**< The n of 1:n for x.25 and x.75: 2 (or 0), 3 or 7. */
    uint32_t reserved[8]; /**< Must be 0. */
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
    uint32_t bits;       /**< In memory for each dot; for each pixel on a TFT or in dither. */
    uint32_t planes;     /**< 1 if packed. */
    uint32_t pitch;      /**< Bytes in a row. */
    uint32_t stride;     /**< Bytes in a plane. */
    uint32_t page_bytes; /**< Bytes in a picture. */
    uint32_t pages;      /**< 2 if pictures can be flipped, else 1. */
    uint32_t scan_bytes; /**< On the local bus in each frame. */
    char summary[96];    /**< Such as "16 levels, packed". */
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

/** One picture, the size of the panel. The caller changes only the pixels and the palette. */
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

/** For icelcd_screen_present(): draw on the page that is showing, which suits small changes. */
#define ICELCD_PRESENT_IN_PLACE 1U

/**
 * Shows a frame, and returns once it is on the panel. It powers down first for another panel, and
 * powers up if need be. It blanks while the mode changes, and otherwise flips pages where two fit.
 * It sends only what differs from what this screen last wrote or read on that page.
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

/* ---- EDID ------------------------------------------------------------------------------------ */

/* EDID base blocks, and the descriptor by which a TFT tells the controller its inversion. */

enum {
    ICELCD_EDID_BLOCK_BYTES = 128,
    ICELCD_EDID_SLOTS = 4
};

enum icelcd_edid_content {
    ICELCD_EDID_TIMING,    /**< A detailed timing. */
    ICELCD_EDID_UNUSED,    /**< A dummy descriptor, or nothing but zeros. */
    ICELCD_EDID_TEXT,      /**< A name, a serial number or a remark. */
    ICELCD_EDID_INVERSION, /**< icelcd's descriptor. */
    ICELCD_EDID_OTHER      /**< Any other descriptor. */
};

/** One of the four 18-byte slots. Fields that its content does not have are 0. */
struct icelcd_edid_slot {
    enum icelcd_edid_content content;
    uint8_t tag;   /**< Of a descriptor. */
    uint8_t code;  /**< Of icelcd's descriptor: h1 h0 v1 v0 in the low four bits. */
    char text[14]; /**< Printable ASCII. */
    uint32_t clock_khz;
    uint32_t width, h_front, h_sync, h_back;
    uint32_t height, v_front, v_sync, v_back;
};

struct icelcd_edid {
    char maker[4]; /**< Three letters. */
    uint32_t product;
    uint32_t year;
    uint32_t version, revision;
    uint32_t bits_per_colour; /**< 0 if the block does not say. */
    uint32_t extensions;      /**< Blocks that follow this one. */
    struct icelcd_edid_slot slots[ICELCD_EDID_SLOTS];
    bool has_inversion;         /**< The first icelcd descriptor is there, and not reserved. */
    uint32_t inversion_lines;   /**< The a of aHbV: 1 or 2; 0 is never. */
    uint32_t inversion_columns; /**< The b. */
    uint32_t reserved[8];
};

/** Decodes the first 128 of `size` bytes. `origin` names them in the error. */
ICELCD_API enum icelcd_status icelcd_edid_decode(const uint8_t *bytes, size_t size,
                                                 const char *origin, struct icelcd_edid *edid,
                                                 struct icelcd_error *error);

/** Makes a 128-byte block with a TFT's timing and name, and no inversion descriptor. */
ICELCD_API enum icelcd_status icelcd_edid_create(const struct icelcd_panel *panel, uint8_t *block,
                                                 struct icelcd_error *error);

/**
 * Puts icelcd's descriptor for the scheme `lines`H`columns`V into a valid 128-byte block.
 *
 * With `slot` 0 it takes the place of an earlier one, or else an unused slot, and fails if there is
 * neither. With 1 to 4 it takes that slot, unless it holds a timing. On failure nothing changes.
 */
ICELCD_API enum icelcd_status icelcd_edid_set_inversion(uint8_t *block, uint32_t lines,
                                                        uint32_t columns, uint32_t slot,
                                                        struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
