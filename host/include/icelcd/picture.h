/* Whole pictures: from sRGB rows of any size to a frame. Nothing here needs a board.
 *
 *     icelcd_canvas_new(frame->width, frame->height, NULL, &canvas, &error);
 *     icelcd_canvas_set(canvas, width, height, rgb, 3 * width, &error);
 *     icelcd_canvas_render(canvas, frame, &error);
 *
 * Scaling and dither work in linear light. icelcd_media.h fills a canvas from a file. */
#ifndef ICELCD_PUBLIC_PICTURE_H
#define ICELCD_PUBLIC_PICTURE_H

#include <icelcd/screen.h>

#ifdef __cplusplus
extern "C" {
#endif

enum icelcd_fit {
    ICELCD_FIT_CONTAIN, /**< The whole picture, as large as fits, centred on black. */
    ICELCD_FIT_COVER,   /**< Fills the canvas, and crops the rest evenly. */
    ICELCD_FIT_STRETCH, /**< Fills the canvas, and distorts the picture. */
    ICELCD_FIT_NONE     /**< Pixel for pixel, centred. */
};

enum icelcd_dither {
    ICELCD_DITHER_DIFFUSION,
    ICELCD_DITHER_ORDERED, /**< By position alone, so what does not change keeps its dots. */
    ICELCD_DITHER_NONE     /**< The level that looks nearest. */
};

/** How a picture is to look on the panel. All zeros gives the defaults. */
struct icelcd_look {
    bool exact; /**< Samples become levels in proportion, from the top left: no fit, dither or
                     gamma. */
    enum icelcd_fit fit;
    uint32_t quarter_turns; /**< Clockwise. */
    bool invert;
    enum icelcd_dither dither;
    double gamma;       /**< 0 is the panel's. */
    bool fixed_palette; /**< For video, where a palette that changed would flash. */
    uint32_t left, top; /**< If exact: columns and rows to skip, as far as the canvas stays full. */
    uint32_t reserved[6]; /**< Must be 0. */
};

/** How to turn stored pixels upright: first mirror them, then exchange x and y. */
enum icelcd_orientation {
    ICELCD_ORIENT_UPRIGHT = 0,
    ICELCD_ORIENT_MIRROR_X = 1,
    ICELCD_ORIENT_MIRROR_Y = 2,
    ICELCD_ORIENT_TRANSPOSE = 4
};

/** A picture as it is stored. */
struct icelcd_shape {
    uint32_t width, height;
    uint32_t orientation; /**< ICELCD_ORIENT_ bits. */
};

/** The pixels x, x + step, ... to the end of stored row y, as R, G, B. */
struct icelcd_row {
    uint32_t y, x, step;
    const uint8_t *rgb;
};

/** A picture as it is to lie on the panel: turned, scaled and placed, but not yet cut to levels. */
struct icelcd_canvas;

/** A black canvas. `look` is copied, and may be NULL. */
ICELCD_API enum icelcd_status icelcd_canvas_new(uint32_t width, uint32_t height,
                                                const struct icelcd_look *look,
                                                struct icelcd_canvas **canvas,
                                                struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_canvas_free(struct icelcd_canvas *canvas);

/** Replaces the canvas's picture with R, G, B pixels, in rows that are `stride` bytes apart. */
ICELCD_API enum icelcd_status icelcd_canvas_set(struct icelcd_canvas *canvas, uint32_t width,
                                                uint32_t height, const uint8_t *rgb, size_t stride,
                                                struct icelcd_error *error);

/** The same for a picture that is never held whole: begin, then add each pixel once, with rows in
 * any order. */
ICELCD_API enum icelcd_status icelcd_canvas_begin(struct icelcd_canvas *canvas,
                                                  const struct icelcd_shape *shape,
                                                  struct icelcd_error *error);
ICELCD_API void icelcd_canvas_add_row(struct icelcd_canvas *canvas, const struct icelcd_row *row);

/** Whether it has no colour: the `grey` of a mode request. */
ICELCD_API bool icelcd_canvas_is_grey(const struct icelcd_canvas *canvas);

/** Writes the canvas as sRGB, three bytes a pixel, as icelcd_display_draw() takes it. */
ICELCD_API void icelcd_canvas_get(const struct icelcd_canvas *canvas, uint8_t *rgb);

/** Fills in the pixels, and any palette, of a frame of the canvas's size. */
ICELCD_API enum icelcd_status icelcd_canvas_render(const struct icelcd_canvas *canvas,
                                                   struct icelcd_frame *frame,
                                                   struct icelcd_error *error);

/** How unlike the canvas a frame looks once neighbouring pixels blend: 0 is the same, and 1 is
 * black for white. The canvas has the panel's size, whatever the frame's scale, and is not exact.
 */
ICELCD_API enum icelcd_status icelcd_canvas_compare(const struct icelcd_canvas *canvas,
                                                    const struct icelcd_frame *frame,
                                                    double *distance, struct icelcd_error *error);

/** Whether the request leaves a TFT's levels and scale open, and it would get under 256 colours at
 * scale 1 but more at scale 2. */
ICELCD_API bool icelcd_scale_gains_colours(const struct icelcd_panel *panel,
                                           const struct icelcd_board *board,
                                           const struct icelcd_mode_request *request);

/** A black frame in the mode that icelcd_mode_new() chooses. */
ICELCD_API enum icelcd_status icelcd_frame_request(const struct icelcd_panel *panel,
                                                   const struct icelcd_board *board,
                                                   const struct icelcd_mode_request *request,
                                                   struct icelcd_frame **frame,
                                                   struct icelcd_error *error);

/** Turns the samples of icelcd_frame_appearance() into sRGB, in place, by the panel's gamma: how
 * the glass should look. */
ICELCD_API void icelcd_panel_preview(const struct icelcd_panel *panel, uint8_t *samples,
                                     size_t count);

/** Test patterns. docs/bring-up.md says how to read them. */
enum icelcd_pattern {
    ICELCD_PATTERN_WIRING, /**< The only one with colour. */
    ICELCD_PATTERN_RAMP,   /**< Each level of the frame's mode. */
    ICELCD_PATTERN_BORDER,
    ICELCD_PATTERN_WHITE,
    ICELCD_PATTERN_BLACK
};

/** Fills in the pixels, and any palette, of a frame. */
ICELCD_API enum icelcd_status icelcd_pattern_render(enum icelcd_pattern pattern,
                                                    struct icelcd_frame *frame,
                                                    struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
