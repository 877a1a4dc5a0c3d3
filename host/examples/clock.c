/* A clock in the middle of the panel, over whatever it shows.
 *
 *     cc clock.c $(pkg-config --cflags --libs icelcd-media) -o clock
 */
#include <icelcd_media.h>

#include <time.h>
#include <unistd.h>

int main(void)
{
    struct icelcd_error error;
    struct icelcd_display *display = NULL;
    struct icelcd_font *font = NULL;
    uint32_t width, height;
    if (icelcd_display_open(NULL, &display, &error) == ICELCD_OK &&
        icelcd_font_open(NULL, icelcd_display_width(display) / 80 * 8, 0, &font, &error) == 0 &&
        icelcd_text_size(font, "00:00:00", 0, &width, &height, &error) == ICELCD_OK) {
        const struct icelcd_text_style style = {
            .x = (int32_t)(icelcd_display_width(display) / 2 - width / 2),
            .y = (int32_t)(icelcd_display_height(display) / 2 - height / 2),
            .has_background = true};
        for (char text[16];; sleep(1)) {
            const time_t now = time(NULL);
            (void)strftime(text, sizeof text, "%T", localtime(&now));
            if (icelcd_text_draw(display, font, text, &style, NULL, &error) != ICELCD_OK ||
                icelcd_display_flush(display, &error) != ICELCD_OK) {
                (void)fprintf(stderr, "%s\n", error.message); /* It may be plugged in again. */
            }
        }
    }
    (void)fprintf(stderr, "%s\n", error.message);
    icelcd_display_close(display);
    return 1;
}
