#include "../picture/prepare.h"

static int run(struct cli *cli)
{
    struct show_options options = {0};
    if (!show_options_parse(cli, &options)) {
        return CLI_USAGE;
    }
    struct icelcd_screen *screen;
    struct icelcd_frame *frame;
    if (!prepare_show(cli, cli_operand(cli, 0), &options, &screen, &frame)) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    enum icelcd_status status = icelcd_screen_present(screen, frame, 0, &error);
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
    return status == ICELCD_OK ? CLI_OK : cli_error(cli, &error);
}

const struct command cmd_show = {
    .name = "show",
    .summary = "Show a picture on the panel",
    .operands = "PICTURE",
    .description =
        "Fits a PNG, JPEG, GIF, BMP, PNM or XBM picture to the panel, and returns once it is on "
        "the glass. PICTURE may be - for standard input. Scaling and error diffusion work in "
        "linear light, with the panel's gamma. Where two pages fit the memory, the picture "
        "changes between two frames.\n"
        "Without --panel it drives the panel that the board is running. With another panel it "
        "powers down first. Pictures may have up to 250 megapixels.",
    .min_operands = 1,
    .max_operands = 1,
    .options = {mode_options, look_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd show photo.jpg", "Fit it to the panel, in the best mode"},
            {"icelcd show --fit cover --rotate 90 photo.jpg", "Fill a panel that stands on end"},
            {"icelcd show --exact --levels 4 menu.png", "Pixel for pixel, in four greys"},
            {"pdftoppm -singlefile page.pdf | icelcd show -", "From a pipe"},
            {0},
        },
    .run = run,
};
