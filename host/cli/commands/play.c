#include "../shell/picture.h"

#include <inttypes.h>

/* Each is in the order of its enum, after the default. */
#define RAW_FORMATS "gray|rgb24" /* as ffmpeg names them */
#define MATRICES "bt601|bt709"

static bool parse(const struct cli *cli, struct show_options *options,
                  struct icelcd_video_options *video)
{
    int raw = -1, matrix = -1;
    int32_t size[2] = {0};
    if (!cli_show_options(cli, options) || !cli_option_choice(cli, "raw", RAW_FORMATS, &raw) ||
        !cli_option_choice(cli, "matrix", MATRICES, &matrix) ||
        !cli_option_pair(cli, "size", 'x', 1, ICELCD_PICTURE_MAX_SIDE, size) ||
        !cli_option_real(cli, "fps", 0.01, 1000, &video->fps) ||
        !cli_option_number(cli, "repeat", 0, INT32_MAX, &video->plays)) {
        return false;
    }
    if (cli_flag(cli, "size") && raw < 0) {
        cli_usage(cli, "--size is for raw frames, and needs --raw gray or --raw rgb24");
        return false;
    }
    video->format = (enum icelcd_video_format)(raw + 1);
    video->matrix = (enum icelcd_video_matrix)(matrix + 1);
    video->width = (uint32_t)size[0];
    video->height = (uint32_t)size[1];
    video->plays =
        cli_flag(cli, "repeat") && video->plays == 0 ? ICELCD_VIDEO_FOR_EVER : video->plays;
    video->every_frame = cli_flag(cli, "no-drop");
    video->has_backdrop = options->backdrop != ICELCD_NO_COLOUR;
    video->backdrop = options->backdrop;
    return true;
}

static int play(struct cli *cli, struct icelcd_video *video, struct icelcd_screen *screen,
                const struct show_options *options)
{
    struct icelcd_video_counts counts;
    struct icelcd_error error;
    cli_switch_remark(cli, icelcd_screen_switch(screen));
    if (icelcd_video_play(video, screen, &options->request, &options->look, cli_stop_fd(cli),
                          &counts, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    const struct icelcd_mode *mode = icelcd_screen_mode(screen);
    if (counts.shown > 0 && options->request.scale == 0 && mode != NULL && mode->scale == 2) {
        cli_note(cli, "played at %u x %u for more colours; --scale 1 keeps every pixel",
                 mode->width, mode->height);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{sIsI}", "shown", (json_int_t)counts.shown, "dropped",
                                             (json_int_t)counts.dropped));
    }
    if (counts.dropped > 0) {
        cli_note(cli, "dropped %" PRIu64 " of %" PRIu64 " frames to keep time", counts.dropped,
                 counts.shown + counts.dropped);
    }
    return CLI_OK;
}

static int run(struct cli *cli)
{
    struct show_options options = {.look.dither = ICELCD_DITHER_ORDERED};
    struct icelcd_video_options video_options = {0};
    if (!parse(cli, &options, &video_options)) {
        return CLI_USAGE;
    }
    struct icelcd_video *video;
    struct icelcd_error error;
    if (icelcd_video_open(cli_operand(cli, 0), &video_options, &video, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    struct icelcd_screen *screen = cli_screen(cli, options.panel);
    const int status = screen != NULL ? play(cli, video, screen, &options) : CLI_FAILED;
    icelcd_screen_close(screen);
    icelcd_video_close(video);
    return status;
}

static const struct cli_option play_options[] = {
    {"repeat", 0, "N", "Play an animation this many times, instead of as it says; 0 is for ever"},
    {"fps", 0, "RATE", "Frames a second, instead of the file's own timing; 25 for raw frames"},
    {"no-drop", 0, NULL, "Show every frame, even if that runs late"},
    {"raw", 0, RAW_FORMATS, "The input is bare frames of one or of three bytes a pixel"},
    {"size", 0, "WxH", "The size of raw frames; the default is the panel's"},
    {"matrix", 0, MATRICES,
     "How a Y4M stream's colours are coded; the default is bt709 from 1280 across or 720 down"},
    {0},
};

const struct command cmd_play = {
    .name = "play",
    .summary = "Play an animation, or video from a pipe",
    .operands = "VIDEO",
    .description =
        "Plays an animated GIF or WebP, a Y4M stream or raw frames; VIDEO may be - for standard "
        "input. It keeps time by dropping frames, and sends only what has changed. Ctrl-C leaves a "
        "whole picture.\n"
        "Unlike show, it uses ordered dither, and gives up levels if two pages then fit, so that "
        "frames change without tearing. A TFT keeps its colours instead.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .options = {play_options, cli_look_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd play --repeat 3 spinner.gif", "Three times through"},
            {"ffmpeg -v error -i film.mp4 -vf scale=320:-2:out_color_matrix=bt601 -pix_fmt yuv420p "
             "-f yuv4mpegpipe - | icelcd play --matrix bt601 -",
             "A film"},
            {"./my-demo | icelcd play --raw gray --size 160x120 --fps 30 -", "Frames of your own"},
            {0},
        },
    .run = run,
};
