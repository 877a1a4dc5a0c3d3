#include "../picture/prepare.h"
#include "../picture/render.h"
#include "../video/player.h"
#include "../video/stop.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <time.h>

#define RAW_FORMATS "gray|rgb24" /* as ffmpeg names them */

enum {
    NOT_RAW = -1,
    RAW_GREY
};

struct playback {
    struct show_options options;
    int raw;
    int32_t size[2]; /* of raw frames; 0 is the panel's */
    int plays;

    struct icelcd_error error;
    struct input *input;
    struct icelcd_screen *screen;
    struct canvas *canvas;
    struct icelcd_frame *frame;
    struct player player;
    struct stop stop;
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
    const struct playback *playback = context;
    return !stop_wait(&playback->stop, time - now(context));
}

static bool show(void *context)
{
    struct playback *playback = context;
    struct video *video = playback->player.video;
    playback->show_failed = true;
    if (!picture_send(&playback->canvas->sink, video->width, video->height, video->rgb(video)) ||
        !render(playback->canvas, playback->frame)) {
        return INPUT_NO_MEMORY(playback->input);
    }
    stop_hold(true);
    playback->show_failed =
        icelcd_screen_present(playback->screen, playback->frame, 0, &playback->error) != ICELCD_OK;
    stop_hold(false);
    return !playback->show_failed;
}

static bool parse(const struct cli *cli, struct playback *playback)
{
    uint32_t plays = 0;
    if (!show_options_parse(cli, &playback->options) ||
        !cli_choice(cli, "--raw", cli_value(cli, "raw"), RAW_FORMATS, &playback->raw) ||
        !option_pair(cli, "size", 'x', 1, PICTURE_MAX_SIDE, playback->size) ||
        !option_real(cli, "fps", 0.01, 1000, &playback->player.fps) ||
        !cli_option_number(cli, "repeat", 0, INT32_MAX, &plays)) {
        return false;
    }
    if (cli_flag(cli, "size") && playback->raw == NOT_RAW) {
        cli_usage(cli, "--size is for raw frames, and needs --raw gray or --raw rgb24");
        return false;
    }
    playback->plays = cli_flag(cli, "repeat") ? (int)plays : -1;
    playback->player.every_frame = cli_flag(cli, "no-drop");
    playback->options.look.fixed_palette = !playback->options.look.exact;
    return true;
}

static struct video *open_video(const struct playback *playback, const struct icelcd_panel *panel)
{
    if (playback->raw == NOT_RAW) {
        return video_open(playback->input, playback->plays);
    }
    if (input_peek(playback->input) < 0) {
        input_report(playback->input, "the file is empty");
        return NULL;
    }
    bool sized = playback->size[0] > 0;
    return video_open_raw(playback->input, sized ? (uint32_t)playback->size[0] : panel->width,
                          sized ? (uint32_t)playback->size[1] : panel->height,
                          playback->raw == RAW_GREY);
}

static int set_up(struct cli *cli, struct playback *playback)
{
    playback->input = input_open(cli_operand(cli, 0), &playback->error);
    if (playback->input == NULL) {
        return cli_error(cli, &playback->error);
    }
    playback->screen = prepare_screen(cli, playback->options.panel);
    if (playback->screen == NULL) {
        return CLI_FAILED;
    }
    const struct icelcd_panel *panel = icelcd_screen_panel(playback->screen);
    playback->player.video = open_video(playback, panel);
    if (playback->player.video == NULL) {
        return cli_error(cli, &playback->error);
    }
    playback->options.request.grey = playback->player.video->grey;
    playback->frame = prepare_blank(cli, panel, icelcd_screen_board(playback->screen),
                                    &playback->options.request);
    if (playback->frame == NULL) {
        return CLI_FAILED;
    }
    playback->canvas = canvas_new(panel->width, panel->height, &playback->options.look);
    return playback->canvas != NULL ? CLI_OK : cli_fail(cli, "out of memory");
}

static int play(const struct cli *cli, struct playback *playback)
{
    const struct player *player = &playback->player;
    if (!stop_catch(&playback->stop)) {
        return cli_fail(cli, "cannot catch Ctrl-C: %s", strerror(errno));
    }
    input_cancel_on(playback->input, playback->stop.fd);
    bool ok = player_run(&playback->player);
    /* Ctrl-C also ends the program that feeds the pipe, most likely in mid-frame. */
    ok |= stop_wait(&playback->stop, 0) && !playback->show_failed;
    stop_release(&playback->stop);
    if (!ok) {
        return cli_error(cli, &playback->error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{sIsI}", "shown", (json_int_t)player->shown,
                                             "dropped", (json_int_t)player->dropped));
    }
    if (player->dropped > 0) {
        cli_note(cli, "dropped %" PRIu64 " of %" PRIu64 " frames to keep time", player->dropped,
                 player->shown + player->dropped);
    }
    return CLI_OK;
}

static int run(struct cli *cli)
{
    /* Error diffusion would make still areas crawl, and so be sent again in every frame. */
    struct playback playback = {
        .options = {.request.pages = 2, .look.dither = DITHER_ORDERED},
        .raw = NOT_RAW,
        .player = {.context = &playback, .now = now, .wait_until = wait_until, .show = show},
    };
    if (!parse(cli, &playback)) {
        return CLI_USAGE;
    }
    int status = set_up(cli, &playback);
    if (status == CLI_OK) {
        status = play(cli, &playback);
    }
    if (playback.player.video != NULL) {
        playback.player.video->close(playback.player.video);
    }
    canvas_free(playback.canvas);
    icelcd_frame_free(playback.frame);
    icelcd_screen_close(playback.screen);
    input_close(playback.input);
    return status;
}

static const struct cli_option play_options[] = {
    {"raw", 0, RAW_FORMATS, "The input is bare frames of one or of three bytes a pixel"},
    {"size", 0, "WxH", "The size of raw frames; the default is the panel's"},
    {"fps", 0, "RATE", "Frames a second, instead of the file's own timing; 25 for raw frames"},
    {"repeat", 0, "N", "Play a GIF this many times, instead of as it says; 0 is for ever"},
    {"no-drop", 0, NULL, "Show every frame, even if that runs late"},
    {0},
};

const struct command cmd_play = {
    .name = "play",
    .summary = "Play an animated GIF, or video from a pipe",
    .operands = "VIDEO",
    .description =
        "Plays an animated GIF, a Y4M stream or raw frames; VIDEO may be - for standard input. It "
        "keeps time by dropping frames, and sends only what has changed. Ctrl-C leaves a whole "
        "picture.\n"
        "Unlike show, it uses ordered dither, and gives up levels if two pages then fit, so that "
        "frames change without tearing.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .options = {play_options, mode_options, look_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd play --repeat 3 spinner.gif", "Three times through"},
            {"ffmpeg -v error -i film.mp4 -vf scale=320:-2 -pix_fmt yuv420p -f yuv4mpegpipe - | "
             "icelcd play -",
             "A film"},
            {"ffmpeg -v error -f x11grab -framerate 15 -i $DISPLAY -vf scale=640:-2 -pix_fmt "
             "yuv444p -f yuv4mpegpipe - | icelcd play -",
             "Mirror the desktop"},
            {"./my-demo | icelcd play --raw gray --size 160x120 --fps 30 -", "Frames of your own"},
            {0},
        },
    .run = run,
};
