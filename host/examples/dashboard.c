/* The three load averages as dials, drawn with cairo. Run it from cron or `watch`.
 *     cc dashboard.c $(pkg-config --cflags --libs icelcd cairo) -o dashboard */
#include <cairo.h>
#include <icelcd.h>
#include <stdlib.h>

int main(void)
{
    struct icelcd_error error;
    struct icelcd_display *display;
    if (icelcd_display_open(NULL, &display, &error) != ICELCD_OK) {
        return fprintf(stderr, "%s\n", error.message) != 0;
    }
    const uint32_t width = icelcd_display_width(display), height = icelcd_display_height(display);
    cairo_surface_t *page = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
    cairo_t *cr = cairo_create(page);
    cairo_transform(cr, &(cairo_matrix_t){width / 192.0, 0, 0, width / 192.0, 0, height / 2.0});
    double load[3] = {0};
    for (int i = 0, count = getloadavg(load, 3); i < count; i++) {
        char text[32];
        (void)snprintf(text, sizeof text, "%5.2f", load[i]);
        cairo_set_source_rgb(cr, i / 2.0, 1, 1 - i / 2.0);
        cairo_new_sub_path(cr);
        cairo_arc(cr, 32 + 64 * i, 0, 26, 2.4, 2.4 + 4.6 * load[i] / (load[i] + 1));
        cairo_stroke(cr);
        cairo_move_to(cr, 18 + 64 * i, 4);
        cairo_show_text(cr, text);
    }
    cairo_destroy(cr);
    cairo_surface_flush(page);
    const bool failed = icelcd_display_draw(display, 0, 0, width, height, ICELCD_PIXELS_XRGB8888,
                                            cairo_image_surface_get_data(page), 0, &error) ||
                        icelcd_display_flush(display, &error);
    cairo_surface_destroy(page);
    icelcd_display_close(display);
    return failed && fprintf(stderr, "%s\n", error.message);
}
