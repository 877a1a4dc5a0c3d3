/* Shows a ramp of 16 greys, from black to white, on whatever panel the board is running.
 *
 *     cc ramp.c $(pkg-config --cflags --libs icelcd) -o ramp
 */
#include <icelcd.h>

#include <stdio.h>
#include <string.h>

static void draw(struct icelcd_frame *frame)
{
    uint8_t *pixel = frame->pixels;
    for (uint32_t y = 0; y < frame->height; y++) {
        for (uint32_t x = 0; x < frame->width; x++, pixel += frame->pixel_bytes) {
            memset(pixel, (int)(x * frame->levels / frame->width), frame->pixel_bytes);
        }
    }
    /* Only a TFT's frame uses its palette. */
    for (uint32_t level = 0; level < frame->levels; level++) {
        memset(frame->palette[level], (int)(255 * level / (frame->levels - 1)), 3);
    }
}

int main(void)
{
    const struct icelcd_mode_request request = {.levels = 16, .grey = true};
    struct icelcd_error error;
    struct icelcd_device *device = NULL;
    struct icelcd_screen *screen = NULL;
    struct icelcd_mode *mode = NULL;
    struct icelcd_frame *frame = NULL;
    bool ok = icelcd_device_open(NULL, &device, &error) == ICELCD_OK &&
              icelcd_screen_open(device, NULL, &screen, &error) == ICELCD_OK &&
              icelcd_mode_new(icelcd_screen_panel(screen), icelcd_screen_board(screen), &request,
                              &mode, &error) == ICELCD_OK &&
              icelcd_frame_new(mode, &frame, &error) == ICELCD_OK;
    if (ok) {
        draw(frame);
        ok = icelcd_screen_present(screen, frame, 0, &error) == ICELCD_OK;
    }
    if (!ok) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    icelcd_frame_free(frame);
    icelcd_mode_free(mode);
    icelcd_screen_close(screen);
    icelcd_device_close(device);
    return ok ? 0 : 1;
}
