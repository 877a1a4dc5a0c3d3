/* A video on a screen: the player, with a real clock and a real panel. */
#include "player.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>

#define LONGEST_WAIT_S 86400.0

struct icelcd_video {
    struct icelcd_video_options options;
    struct input *input;
    struct icelcd_error fault; /* where the input and the screen report */
    bool played;
};

struct playback {
    struct icelcd_video *file;
    struct icelcd_screen *screen;
    int stop_fd;
    struct icelcd_canvas *canvas;
    struct icelcd_frame *frame;
    struct player player;
    bool show_failed;
};

static double now(void *context)
{
    (void)context;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static bool wait_until(void *context, double time)
{
    struct pollfd stop = {((struct playback *)context)->stop_fd, POLLIN, 0};
    int count;
    do {
        double whole, fraction = modf(fmin(fmax(time - now(NULL), 0), LONGEST_WAIT_S), &whole);
        count = ppoll(&stop, 1, &(struct timespec){(time_t)whole, (long)(fraction * 1e9)}, NULL);
    } while (count < 0 && errno == EINTR);
    return count <= 0;
}

static bool show(void *context)
{
    struct playback *playback = context;
    struct video *video = playback->player.video;
    struct icelcd_error *fault = &playback->file->fault;
    playback->show_failed =
        icelcd_canvas_set(playback->canvas, video->width, video->height, video->rgb(video),
                          3 * (size_t)video->width, fault) != ICELCD_OK ||
        icelcd_canvas_render(playback->canvas, playback->frame, fault) != ICELCD_OK ||
        icelcd_screen_present(playback->screen, playback->frame, 0, fault) != ICELCD_OK;
    return !playback->show_failed;
}

static bool set_up(struct playback *playback, struct icelcd_mode_request request,
                   const struct icelcd_look *given)
{
    struct icelcd_video *file = playback->file;
    const struct icelcd_panel *panel = icelcd_screen_panel(playback->screen);
    if (file->options.width == 0 || file->options.height == 0) {
        file->options.width = panel->width;
        file->options.height = panel->height;
    }
    playback->player.video = video_open(file->input, &file->options);
    if (playback->player.video == NULL) {
        return false;
    }
    request.grey |= playback->player.video->grey;
    request.pages = request.pages == 0 && panel->type != ICELCD_PANEL_TFT ? 2 : request.pages;
    /* Error diffusion would make still areas crawl, and so be sent again in every frame. */
    struct icelcd_look look =
        given != NULL ? *given : (struct icelcd_look){.dither = ICELCD_DITHER_ORDERED};
    look.fixed_palette |= !look.exact;
    const struct icelcd_board *board = icelcd_screen_board(playback->screen);
    if (!look.exact && look.fit != ICELCD_FIT_NONE &&
        icelcd_scale_gains_colours(panel, board, &request)) {
        request.scale = 2;
    }
    return icelcd_frame_request(panel, board, &request, &playback->frame, &file->fault) ==
               ICELCD_OK &&
           icelcd_canvas_new(playback->frame->width, playback->frame->height, &look,
                             &playback->canvas, &file->fault) == ICELCD_OK;
}

enum icelcd_status icelcd_video_play(struct icelcd_video *video, struct icelcd_screen *screen,
                                     const struct icelcd_mode_request *request,
                                     const struct icelcd_look *look, int stop_fd,
                                     struct icelcd_video_counts *counts, struct icelcd_error *error)
{
    if (video->played) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "the video was played; open it again");
    }
    video->played = true;
    struct playback playback = {video, screen, stop_fd,
                                .player = {.fps = video->options.fps,
                                           .every_frame = video->options.every_frame,
                                           .context = &playback,
                                           .now = now,
                                           .wait_until = wait_until,
                                           .show = show}};
    input_cancel_on(video->input, stop_fd);
    bool ok =
        set_up(&playback, request != NULL ? *request : (struct icelcd_mode_request){0}, look) &&
        player_run(&playback.player);
    /* Ctrl-C also ends the program that feeds the pipe, most likely in mid-frame. */
    ok |= !playback.show_failed && !wait_until(&playback, 0);
    if (counts != NULL) {
        *counts = (struct icelcd_video_counts){playback.player.shown, playback.player.dropped};
    }
    if (playback.player.video != NULL) {
        playback.player.video->close(playback.player.video);
    }
    icelcd_canvas_free(playback.canvas);
    icelcd_frame_free(playback.frame);
    return ok ? ICELCD_OK : pass_on(&video->fault, error);
}

enum icelcd_status icelcd_video_open(const char *path, const struct icelcd_video_options *options,
                                     struct icelcd_video **video, struct icelcd_error *error)
{
    struct icelcd_video *made = *video = calloc(1, sizeof **video);
    if (made == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    made->options = options != NULL ? *options : (struct icelcd_video_options){0};
    made->options.backdrop = made->options.has_backdrop ? made->options.backdrop : WHITE;
    made->input = input_open(path, &made->fault);
    if (made->input == NULL) {
        const enum icelcd_status status = pass_on(&made->fault, error);
        free(made);
        *video = NULL;
        return status;
    }
    return ICELCD_OK;
}

void icelcd_video_close(struct icelcd_video *video)
{
    if (video != NULL) {
        input_close(video->input);
        free(video);
    }
}
