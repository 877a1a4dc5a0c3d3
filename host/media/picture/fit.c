/* A picture file fitted to a display, or to a frame in the mode that suits it. */
#include "picture.h"

#include <stdlib.h>

/* The caller frees the canvas, after a failure too. */
static enum icelcd_status load(struct icelcd_picture *picture, uint32_t width, uint32_t height,
                               const struct icelcd_look *look, struct icelcd_canvas **canvas,
                               struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_canvas_new(width, height, look, canvas, error);
    return status == ICELCD_OK ? icelcd_picture_load(picture, *canvas, error) : status;
}

enum icelcd_status icelcd_picture_render(struct icelcd_picture *picture,
                                         const struct icelcd_look *look, struct icelcd_frame *frame,
                                         struct icelcd_error *error)
{
    struct icelcd_canvas *canvas;
    enum icelcd_status status = load(picture, frame->width, frame->height, look, &canvas, error);
    status = status == ICELCD_OK ? icelcd_canvas_render(canvas, frame, error) : status;
    icelcd_canvas_free(canvas);
    return status;
}

enum icelcd_status icelcd_picture_fit(struct icelcd_picture *picture,
                                      struct icelcd_display *display, const struct icelcd_box *box,
                                      const struct icelcd_look *look, struct icelcd_error *error)
{
    const struct icelcd_box whole = {0, 0, icelcd_display_width(display),
                                     icelcd_display_height(display)};
    box = box != NULL ? box : &whole;
    struct icelcd_canvas *canvas;
    enum icelcd_status status = load(picture, box->width, box->height, look, &canvas, error);
    uint8_t *rgb = status == ICELCD_OK ? calloc((size_t)box->width * box->height, 3) : NULL;
    if (rgb != NULL) {
        icelcd_canvas_get(canvas, rgb);
        status = icelcd_display_draw(display, box->x, box->y, box->width, box->height,
                                     ICELCD_PIXELS_RGB888, rgb, 0, error);
    } else if (status == ICELCD_OK) {
        status = ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    free(rgb);
    icelcd_canvas_free(canvas);
    return status;
}

struct fitting {
    struct icelcd_picture *picture;
    const struct icelcd_panel *panel;
    const struct icelcd_board *board;
    struct icelcd_mode_request request;
    struct icelcd_look look;
    struct icelcd_canvas *canvas;
    struct icelcd_frame *frame, *rival;
};

static enum icelcd_status fit_as_asked(struct fitting *job, struct icelcd_error *error)
{
    const enum icelcd_status status =
        icelcd_frame_request(job->panel, job->board, &job->request, &job->frame, error);
    return status == ICELCD_OK ? icelcd_canvas_render(job->canvas, job->frame, error) : status;
}

/* Makes the frame at both scales, and keeps the one that looks more like the picture. */
static enum icelcd_status fit_at_best_scale(struct fitting *job, struct icelcd_error *error)
{
    double sharp = 1, doubled = 0;
    enum icelcd_status status = fit_as_asked(job, error);
    if (status == ICELCD_OK) {
        status = icelcd_canvas_compare(job->canvas, job->frame, &sharp, error);
    }
    job->request.scale = 2;
    if (status == ICELCD_OK || status == ICELCD_ERROR_NO_FIT) {
        status = icelcd_frame_request(job->panel, job->board, &job->request, &job->rival, error);
    }
    status = status == ICELCD_OK
                 ? icelcd_picture_render(job->picture, &job->look, job->rival, error)
                 : status;
    status = status == ICELCD_OK ? icelcd_canvas_compare(job->canvas, job->rival, &doubled, error)
                                 : status;
    if (status != ICELCD_OK) {
        return status;
    }
    if (doubled < sharp) {
        struct icelcd_frame *loser = job->frame;
        job->frame = job->rival;
        job->rival = loser;
    }
    const struct icelcd_mode *mode = job->frame->mode;
    (void)snprintf(job->picture->remark, sizeof job->picture->remark,
                   "this picture looks best at scale %u (%u x %u in %u %s); --scale %s",
                   mode->scale, mode->width, mode->height, mode->levels,
                   job->request.grey                       ? "greys"
                   : mode->format == ICELCD_FORMAT_INDEXED ? "colours"
                                                           : "levels a colour",
                   mode->scale == 2 ? "1 is sharper, with fewer of them"
                                    : "2 has more of them, and is coarser");
    return ICELCD_OK;
}

enum icelcd_status icelcd_picture_frame(struct icelcd_picture *picture,
                                        const struct icelcd_panel *panel,
                                        const struct icelcd_board *board,
                                        const struct icelcd_mode_request *request,
                                        const struct icelcd_look *look, struct icelcd_frame **frame,
                                        struct icelcd_error *error)
{
    struct fitting job = {.picture = picture, .panel = panel, .board = board};
    job.request = request != NULL ? *request : job.request;
    job.look = look != NULL ? *look : job.look;
    picture->remark[0] = '\0';
    const uint32_t scale = job.request.scale == 2 ? 2 : 1;
    enum icelcd_status status = load(picture, (panel->width + scale - 1) / scale,
                                     (panel->height + scale - 1) / scale, look, &job.canvas, error);
    if (status == ICELCD_OK) {
        job.request.grey |= icelcd_canvas_is_grey(job.canvas);
        const bool pixel_for_pixel = job.look.exact || job.look.fit == ICELCD_FIT_NONE;
        status = !pixel_for_pixel && icelcd_scale_gains_colours(panel, board, &job.request)
                     ? fit_at_best_scale(&job, error)
                     : fit_as_asked(&job, error);
    }
    *frame = status == ICELCD_OK ? job.frame : NULL;
    icelcd_frame_free(status == ICELCD_OK ? NULL : job.frame);
    icelcd_frame_free(job.rival);
    icelcd_canvas_free(job.canvas);
    return status;
}

const char *icelcd_picture_remark(const struct icelcd_picture *picture)
{
    return picture->remark[0] != '\0' ? picture->remark : NULL;
}
