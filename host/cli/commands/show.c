#include "../shell/picture.h"

static int show_whole(struct cli *cli, struct icelcd_picture *picture,
                      const struct show_options *options)
{
    struct icelcd_screen *screen = cli_screen(cli, options->panel);
    if (screen == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    struct icelcd_frame *frame;
    const int status =
        icelcd_picture_frame(picture, icelcd_screen_panel(screen), icelcd_screen_board(screen),
                             &options->request, &options->look, &frame, &error) == ICELCD_OK
            ? cli_present(cli, screen, frame)
            : cli_error(cli, &error);
    cli_picture_remark(cli, picture);
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
    return status;
}

static int show_at(struct cli *cli, struct icelcd_picture *picture,
                   const struct show_options *options)
{
    struct icelcd_display *display = cli_display(cli, options, CLI_KEEP_PICTURE);
    if (display == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    bool clipped = false;
    const int status = icelcd_picture_draw(picture, display, options->at[0], options->at[1],
                                           &options->look, &clipped, &error) == ICELCD_OK
                           ? cli_flush(cli, display, false)
                           : cli_error(cli, &error);
    if (status == CLI_OK && clipped) {
        cli_note(cli, "some of the picture lies outside the panel's %u x %u",
                 icelcd_display_width(display), icelcd_display_height(display));
    }
    icelcd_display_close(display);
    return status;
}

static int run(struct cli *cli)
{
    struct show_options options = {0};
    if (!cli_show_options(cli, &options)) {
        return CLI_USAGE;
    }
    const bool placed = cli_flag(cli, "at");
    if (placed && cli_flag(cli, "fit") && options.look.fit != ICELCD_FIT_NONE) {
        return cli_usage(cli, "--at keeps the picture's size, so it cannot be used with --fit");
    }
    if (options.look.exact && options.backdrop == ICELCD_NO_COLOUR) {
        options.backdrop = 0xffffff;
    }
    struct icelcd_picture *picture = cli_picture(cli, &options);
    const int status = picture == NULL ? CLI_FAILED
                       : placed        ? show_at(cli, picture, &options)
                                       : show_whole(cli, picture, &options);
    icelcd_picture_close(picture);
    return status;
}

const struct command cmd_show = {
    .name = "show",
    .summary = "Show a picture on the panel",
    .operands = "PICTURE",
    .description =
        "Fits a PNG, JPEG, GIF, WebP, TIFF, BMP, PNM or XBM picture to the panel, and returns once "
        "it is on the glass. PICTURE may be - for standard input. Scaling and error diffusion work "
        "in linear light, with the panel's gamma. Where two pages fit the memory, the picture "
        "changes between two frames.\n"
        "Without --panel it drives the panel that the board is running. With another panel it "
        "powers down first. Pictures may have up to 250 megapixels.",
    .min_operands = 1,
    .max_operands = 1,
    .options = {(const struct cli_option[]){
                    {"at", 0, "X,Y", "Put it here at its own size, over the picture that is there"},
                    {0},
                },
                cli_look_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd show photo.jpg", "Fit it to the panel, in the best mode"},
            {"icelcd show --fit cover --rotate 90 photo.jpg", "Fill a panel that stands on end"},
            {"icelcd show --at 8,8 icon.png", "Add an icon"},
            {"icelcd show --exact --levels 4 menu.png", "Pixel for pixel, in four greys"},
            {"pdftoppm -singlefile page.pdf | icelcd show -", "From a pipe"},
            {0},
        },
    .run = run,
};
