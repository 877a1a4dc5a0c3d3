/* From a picture file to a frame, in the mode that suits it. */
#include <icelcd_media.h>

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

enum icelcd_status icelcd_picture_frame(struct icelcd_picture *picture,
                                        const struct icelcd_panel *panel,
                                        const struct icelcd_board *board,
                                        const struct icelcd_mode_request *request,
                                        const struct icelcd_look *look, struct icelcd_frame **frame,
                                        struct icelcd_error *error)
{
    struct icelcd_mode_request wanted =
        request != NULL ? *request : (struct icelcd_mode_request){0};
    struct icelcd_canvas *canvas;
    *frame = NULL;
    enum icelcd_status status = load(picture, panel->width, panel->height, look, &canvas, error);
    if (status == ICELCD_OK) {
        wanted.grey |= icelcd_canvas_is_grey(canvas);
        status = icelcd_frame_request(panel, board, &wanted, frame, error);
    }
    status = status == ICELCD_OK ? icelcd_canvas_render(canvas, *frame, error) : status;
    if (status != ICELCD_OK) {
        icelcd_frame_free(*frame);
        *frame = NULL;
    }
    icelcd_canvas_free(canvas);
    return status;
}
