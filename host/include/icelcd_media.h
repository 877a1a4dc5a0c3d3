/* libicelcd-media: picture files, video and text for an icelcd panel.
 * Compile with `pkg-config --cflags --libs icelcd-media`.
 *
 * Each object belongs to one thread at a time. A path may be "-" for standard input, every
 * `error` and `look` may be NULL, and every close accepts NULL. Colours are sRGB: 0xRRGGBB. */
#ifndef ICELCD_MEDIA_H
#define ICELCD_MEDIA_H

#include <icelcd.h>

#include <icelcd/live.h> /* a terminal, and a mirror of a desktop */
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ICELCD_NO_COLOUR UINT32_MAX

/** Reads "#ff8000", "#f80", or a CSS name such as "orange", in any case. */
ICELCD_API enum icelcd_status icelcd_colour_parse(const char *text, uint32_t *colour,
                                                  struct icelcd_error *error);

/* ---- Pictures ---- */

#define ICELCD_PICTURE_MAX_SIDE 65535

/** A PNG, JPEG, GIF, WebP, TIFF, BMP, PNM or XBM file. It is decoded each time that it is used,
 * and scaled as its rows come. */
struct icelcd_picture;

/** Checks only that the file starts like a picture. */
ICELCD_API enum icelcd_status icelcd_picture_open(const char *path, struct icelcd_picture **picture,
                                                  struct icelcd_error *error);

/** The same for a file's bytes, which are copied. `name` is for messages. */
ICELCD_API enum icelcd_status icelcd_picture_open_memory(const char *name, const void *data,
                                                         size_t size,
                                                         struct icelcd_picture **picture,
                                                         struct icelcd_error *error);

ICELCD_API void icelcd_picture_close(struct icelcd_picture *picture);

/** The colour behind transparent pixels. With ICELCD_NO_COLOUR, the default, they are white. */
ICELCD_API void icelcd_picture_set_backdrop(struct icelcd_picture *picture, uint32_t colour);

/** The size when upright, from the file's header. */
ICELCD_API enum icelcd_status icelcd_picture_size(struct icelcd_picture *picture, uint32_t *width,
                                                  uint32_t *height, struct icelcd_error *error);

/** Replaces the canvas's picture with this one. */
ICELCD_API enum icelcd_status icelcd_picture_load(struct icelcd_picture *picture,
                                                  struct icelcd_canvas *canvas,
                                                  struct icelcd_error *error);

/** Fits the picture to a frame whose mode is already chosen. */
ICELCD_API enum icelcd_status icelcd_picture_render(struct icelcd_picture *picture,
                                                    const struct icelcd_look *look,
                                                    struct icelcd_frame *frame,
                                                    struct icelcd_error *error);

/** Fits the picture to a panel, as a new frame for icelcd_screen_present(). What `request` leaves
 * open, or all if it is NULL, is chosen to suit the picture. */
ICELCD_API enum icelcd_status
icelcd_picture_frame(struct icelcd_picture *picture, const struct icelcd_panel *panel,
                     const struct icelcd_board *board, const struct icelcd_mode_request *request,
                     const struct icelcd_look *look, struct icelcd_frame **frame,
                     struct icelcd_error *error);

/** A line for the user if the last icelcd_picture_frame() had to choose between sharpness and
 * colours, or else NULL. Valid until the next. */
ICELCD_API const char *icelcd_picture_remark(const struct icelcd_picture *picture);

/**
 * Draws the picture at its own size, with its top left at (x, y). Without a backdrop, what is there
 * shows through its transparent pixels. It takes `quarter_turns` and `invert` from `look`.
 * `clipped`, if not NULL, says whether any of it fell outside. Flush the display afterwards.
 */
ICELCD_API enum icelcd_status icelcd_picture_draw(struct icelcd_picture *picture,
                                                  struct icelcd_display *display, int32_t x,
                                                  int32_t y, const struct icelcd_look *look,
                                                  bool *clipped, struct icelcd_error *error);

struct icelcd_box {
    int32_t x, y;
    uint32_t width, height;
};

/** Draws the picture fitted to `box` as `look` says, on black. A NULL box is the whole display. */
ICELCD_API enum icelcd_status icelcd_picture_fit(struct icelcd_picture *picture,
                                                 struct icelcd_display *display,
                                                 const struct icelcd_box *box,
                                                 const struct icelcd_look *look,
                                                 struct icelcd_error *error);

/* ---- Writing pictures ---- */

/** Writes 8-bit grey (1 channel) or R, G, B (3), in rows with no gaps. As with
 * icelcd_frame_write(), a write that fails is left in the stream, for the caller's ferror() and
 * fclose(). */
ICELCD_API enum icelcd_status icelcd_png_write(FILE *stream, uint32_t width, uint32_t height,
                                               uint32_t channels, const uint8_t *pixels,
                                               struct icelcd_error *error);

enum icelcd_frame_file {
    ICELCD_FRAME_FILE_PNG,    /**< icelcd_frame_appearance(): duties. */
    ICELCD_FRAME_FILE_RAW,    /**< icelcd_frame_pack(): the bytes of the board's memory. */
    ICELCD_FRAME_FILE_C,      /**< The same bytes as a C array: "art/logo.c" gives logo_data. */
    ICELCD_FRAME_FILE_PREVIEW /**< An sRGB PNG of how the glass should look. */
};

/** `name` is the stream's path. */
ICELCD_API enum icelcd_status icelcd_frame_write(const struct icelcd_frame *frame,
                                                 enum icelcd_frame_file kind, const char *name,
                                                 FILE *stream, struct icelcd_error *error);

/* ---- Video ---- */

enum icelcd_video_format {
    ICELCD_VIDEO_BY_CONTENT, /**< An animated GIF or WebP, or a Y4M stream. */
    ICELCD_VIDEO_RAW_GREY,   /**< Bare frames of one byte a pixel. */
    ICELCD_VIDEO_RAW_RGB     /**< Bare frames of three. */
};

/** A Y4M stream does not say how its colours are coded. */
enum icelcd_video_matrix {
    ICELCD_VIDEO_MATRIX_BY_SIZE, /**< As players guess: BT.709 for HD, and BT.601 below it. */
    ICELCD_VIDEO_BT601,
    ICELCD_VIDEO_BT709
};

#define ICELCD_VIDEO_FOR_EVER UINT32_MAX

/** All zeros gives the defaults. */
struct icelcd_video_options {
    enum icelcd_video_format format;
    enum icelcd_video_matrix matrix;
    uint32_t width, height; /**< Of raw frames; 0 is the panel's. */
    uint32_t plays;         /**< How often an animation runs; 0 is as it says. */
    double fps;             /**< 0 is the video's own timing, or 25 for raw frames. */
    bool every_frame;       /**< Run late rather than drop one. */
    bool has_backdrop;      /**< Without one, transparent pixels lie on white. */
    uint32_t backdrop;
    uint32_t reserved[8]; /**< Must be 0. */
};

struct icelcd_video_counts {
    uint64_t shown, dropped;
};

struct icelcd_video;

/** Reads nothing yet. `options` is copied, and may be NULL. */
ICELCD_API enum icelcd_status icelcd_video_open(const char *path,
                                                const struct icelcd_video_options *options,
                                                struct icelcd_video **video,
                                                struct icelcd_error *error);

ICELCD_API void icelcd_video_close(struct icelcd_video *video);

/**
 * Plays the video, once, to its end or until `stop_fd` is readable (-1 is never); the frame that
 * is being sent is finished first. Without a `look` the dither is ordered. What `request` leaves
 * open is chosen so that two pages fit, but a TFT keeps its colours, at scale 2 if need be.
 * `request` and `counts` may be NULL.
 */
ICELCD_API enum icelcd_status
icelcd_video_play(struct icelcd_video *video, struct icelcd_screen *screen,
                  const struct icelcd_mode_request *request, const struct icelcd_look *look,
                  int stop_fd, struct icelcd_video_counts *counts, struct icelcd_error *error);

/* ---- Fonts ---- */

enum icelcd_font_flag {
    ICELCD_FONT_SHARP = 1,   /**< Outlines get two levels, for a mode that has no greys. */
    ICELCD_FONT_BOLD = 2,    /**< The family's bold face, or else thickened strokes. */
    ICELCD_FONT_FALLBACK = 4 /**< For a font file: do as the other fonts always do. */
};

#define ICELCD_FONT_MAX_SIZE 2048

struct icelcd_font;

/**
 * `name` is a BDF, PCF, TrueType or OpenType file, a fontconfig name such as "DejaVu Sans Mono" or
 * "monospace", or NULL for the built-in 8x8 font. `size` is in pixels; 0 is the font's own, or 16
 * for outlines. Bitmap fonts grow only by whole factors.
 *
 * A character that the font lacks comes from a system font that has it, unless `name` is a file.
 */
ICELCD_API enum icelcd_status icelcd_font_open(const char *name, uint32_t size, uint32_t flags,
                                               struct icelcd_font **font,
                                               struct icelcd_error *error);

ICELCD_API void icelcd_font_close(struct icelcd_font *font);

/** The size of a terminal's cell in this font, upright: the advance of M, and the line height. */
ICELCD_API void icelcd_font_cell_size(const struct icelcd_font *font, uint32_t *width,
                                      uint32_t *height);

/**
 * Draws a character in `columns` cells side by side (1 or 2), cut to their edges and then turned
 * clockwise. `coverage` gets a byte for each of their pixels, 0 to 255, in rows with no gaps.
 * Lines and blocks, U+2500 to U+259F, join their neighbours in any font. A character that no font
 * has is a hollow box.
 */
ICELCD_API void icelcd_font_cell(struct icelcd_font *font, uint32_t character, uint32_t columns,
                                 uint32_t quarter_turns, uint8_t *coverage);

/* ---- Text ---- */

/** All zeros is white text from the top left, in lines that do not wrap. */
struct icelcd_text_style {
    int32_t x, y;           /**< The first line's top left, as its reader sees the display. */
    uint32_t quarter_turns; /**< Clockwise. */
    bool wrap;              /**< Break lines at spaces and hyphens, or else between characters. */
    uint32_t width;         /**< Of a wrapped line, in pixels; 0 is up to the display's edge. */
    bool has_ink, has_background;
    uint32_t ink;         /**< ICELCD_NO_COLOUR draws only the background. */
    uint32_t background;  /**< Fills the characters' cells first, which replaces earlier text. */
    uint32_t reserved[8]; /**< Must be 0. */
};

/**
 * Draws UTF-8 text, with newlines and tabs. If a character cannot be had, the error names it and
 * nothing is drawn. `clipped` says whether any of it fell outside; it and `style` may be NULL.
 * Flush the display afterwards.
 */
ICELCD_API enum icelcd_status icelcd_text_draw(struct icelcd_display *display,
                                               struct icelcd_font *font, const char *text,
                                               const struct icelcd_text_style *style, bool *clipped,
                                               struct icelcd_error *error);

/** The size of the text's cells, upright, in lines of `wrap_width` pixels unless that is 0. */
ICELCD_API enum icelcd_status icelcd_text_size(struct icelcd_font *font, const char *text,
                                               uint32_t wrap_width, uint32_t *width,
                                               uint32_t *height, struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
