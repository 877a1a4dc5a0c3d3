/* A green rectangle over whatever the panel shows. */
#include <icelcd.h>

int main(void)
{
    uint32_t pixels[40 * 24];
    for (size_t i = 0; i < sizeof pixels / sizeof pixels[0]; i++) {
        pixels[i] = 0x00FF00;
    }
    struct icelcd_error error;
    struct icelcd_display *display = NULL;
    const bool ok = icelcd_display_open(NULL, &display, &error) == ICELCD_OK &&
                    icelcd_display_draw(display, 13, 7, 40, 24, ICELCD_PIXELS_XRGB8888, pixels, 0,
                                        &error) == ICELCD_OK &&
                    icelcd_display_flush(display, &error) == ICELCD_OK;
    icelcd_display_close(display);
    if (!ok) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    return ok ? 0 : 1;
}
