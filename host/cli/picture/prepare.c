#include "prepare.h"

#include "render.h"

struct icelcd_screen *prepare_screen(struct cli *cli, const char *panel_name)
{
    struct icelcd_error error;
    struct icelcd_panel *panel = NULL;
    if (panel_name != NULL && icelcd_panel_load(panel_name, &panel, &error) != ICELCD_OK) {
        cli_error(cli, &error);
        return NULL;
    }
    struct icelcd_screen *screen = NULL;
    struct icelcd_device *device = cli_device(cli);
    if (device != NULL && icelcd_screen_open(device, panel, &screen, &error) != ICELCD_OK) {
        cli_error(cli, &error);
        screen = NULL;
    }
    icelcd_panel_free(panel);
    return screen;
}

struct canvas *prepare_canvas(const struct cli *cli, struct input *picture,
                              const struct icelcd_error *error, const struct icelcd_panel *panel,
                              const struct look *look)
{
    struct canvas *canvas = canvas_new(panel->width, panel->height, look);
    if (canvas != NULL ? picture_read(picture, &canvas->sink) : INPUT_NO_MEMORY(picture)) {
        return canvas;
    }
    cli_error(cli, error);
    canvas_free(canvas);
    return NULL;
}

struct icelcd_frame *prepare_blank(const struct cli *cli, const struct icelcd_panel *panel,
                                   const struct icelcd_board *board,
                                   const struct icelcd_mode_request *request)
{
    struct icelcd_error error;
    struct icelcd_mode *mode = NULL;
    struct icelcd_frame *frame = NULL;
    if (icelcd_mode_new(panel, board, request, &mode, &error) != ICELCD_OK ||
        icelcd_frame_new(mode, &frame, &error) != ICELCD_OK) {
        cli_error(cli, &error);
    }
    icelcd_mode_free(mode);
    return frame;
}

/* Takes over the frame, which may be NULL. */
static struct icelcd_frame *fill(const struct cli *cli, const struct canvas *canvas,
                                 struct icelcd_frame *frame)
{
    if (frame != NULL && !render(canvas, frame)) {
        cli_fail(cli, "out of memory");
        icelcd_frame_free(frame);
        return NULL;
    }
    return frame;
}

struct icelcd_frame *prepare_frame(const struct cli *cli, const struct canvas *canvas,
                                   const struct icelcd_panel *panel,
                                   const struct icelcd_board *board,
                                   const struct icelcd_mode_request *request)
{
    struct icelcd_mode_request wanted = *request;
    wanted.grey = canvas_is_grey(canvas);
    return fill(cli, canvas, prepare_blank(cli, panel, board, &wanted));
}

struct icelcd_frame *prepare_frame_in(const struct cli *cli, const struct canvas *canvas,
                                      const struct icelcd_mode *mode)
{
    struct icelcd_error error;
    struct icelcd_frame *frame;
    if (icelcd_frame_new(mode, &frame, &error) != ICELCD_OK) {
        cli_error(cli, &error);
        return NULL;
    }
    return fill(cli, canvas, frame);
}

bool prepare_show(struct cli *cli, const char *path, const struct show_options *options,
                  struct icelcd_screen **screen, struct icelcd_frame **frame)
{
    struct icelcd_error error;
    struct input *picture = picture_open(path, &error);
    if (picture == NULL) {
        cli_error(cli, &error);
    }
    *frame = NULL;
    *screen = picture != NULL ? prepare_screen(cli, options->panel) : NULL;
    if (*screen != NULL) {
        const struct icelcd_panel *panel = icelcd_screen_panel(*screen);
        struct canvas *canvas = prepare_canvas(cli, picture, &error, panel, &options->look);
        if (canvas != NULL) {
            const struct icelcd_board *board = icelcd_screen_board(*screen);
            *frame = prepare_frame(cli, canvas, panel, board, &options->request);
        }
        canvas_free(canvas);
    }
    input_close(picture);
    if (*frame == NULL) {
        icelcd_screen_close(*screen);
        *screen = NULL;
    }
    return *frame != NULL;
}
