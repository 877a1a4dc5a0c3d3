/* Ranks the types and scans that a film can be read in. */
#include "layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_SERIAL = 8
};

/* The mean step from one pixel to the next along a row. */
static double roughness(const struct layout *layout, const struct film *film)
{
    const uint32_t step = layout_channels(layout), dots = step * layout->width;
    double sum = 1, count = 1;
    for (uint32_t y = 0; y < layout->height; y++) {
        const uint32_t line = y % layout_lines(layout);
        const bool lower = y != line;
        for (uint32_t x = layout->first_dot; x + step < layout->first_dot + dots; x++) {
            sum += abs(layout_dot(layout, film, line, x, lower) -
                       layout_dot(layout, film, line, x + step, lower));
            count++;
        }
    }
    return sum / count;
}

/* A dithered picture can look smoother when it is read wrongly, so a size that panels are made in
 * counts for more than a smooth picture. */
static double passive_merit(const struct layout *layout, const struct findings *found,
                            double smoothness)
{
    const bool colour = layout->type == ICELCD_LEARN_COLOUR;
    double merit = is_usual_size(layout->width, layout->height) ? 4 : 0;
    merit -= fabs(log(layout->width / (1.5 * layout->height)));
    merit -= layout->dual && layout->bus < 4 ? 6 : 0;
    merit -= !colour ? 0 : layout->bus >= 8 ? 0.5 : layout->bus == 4 ? 2 : 6;
    merit += found->named_dual && layout->dual ? 10 : 0;
    return merit + (smoothness > 1.3 ? fmin(3, 1 + 2 * log(smoothness)) : 0);
}

/* Whether the lines of red and blue are missing, or never change. */
static bool only_green_moves(const struct bus *bus)
{
    const struct findings *found = &bus->found;
    bool green = false;
    for (uint32_t i = 0; i < found->data_count; i++) {
        if (found->data[i] >= 0 && bus->survey.edges[found->data[i]] != 0) {
            if (i - found->colour_bits[2] >= found->colour_bits[1]) {
                return false;
            }
            green = true;
        }
    }
    return green;
}

static double tft_merit(const struct layout *layout, const struct bus *bus)
{
    const bool serial = layout->type == ICELCD_LEARN_SERIAL_RGB;
    const double merit = is_usual_size(layout->width, layout->height) ? 2 : 0;
    return merit + (!serial ? 0 : only_green_moves(bus) ? 1 : -3);
}

static bool start_layout(struct layout *layout, const struct findings *found,
                         const struct icelcd_learn_options *options, size_t shape)
{
    const bool second = shape % 2 != 0;
    *layout = (struct layout){
        .type = found->tft ? (second ? ICELCD_LEARN_SERIAL_RGB : ICELCD_LEARN_TFT)
                           : (second ? ICELCD_LEARN_COLOUR : ICELCD_LEARN_MONO),
        .dual = shape >= 2,
        .reversed = options->reverse_data,
        .dark = options->one_is_dark && !found->tft,
        .bus = shape >= 2 ? found->data_count / 2 : found->data_count,
    };
    memcpy(layout->colour_bits, found->colour_bits, sizeof layout->colour_bits);
    if (layout->type == ICELCD_LEARN_SERIAL_RGB && found->data_count <= WIDEST_SERIAL) {
        memcpy(layout->colour_bits, (const uint32_t[]){0, found->data_count, 0},
               sizeof layout->colour_bits);
    }
    /* "tft" is what a panel file calls both kinds. */
    const bool any_type =
        options->type == ICELCD_LEARN_ANY_TYPE || options->type == ICELCD_LEARN_TFT;
    return (any_type || options->type == layout->type) &&
           (options->scan == ICELCD_LEARN_ANY_SCAN ||
            layout->dual == (options->scan == ICELCD_LEARN_DUAL)) &&
           !(layout->dual && (found->tft || layout->bus == 0));
}

static void explain_none(struct bus *bus, const struct film *film,
                         const struct icelcd_learn_options *options)
{
    if (options->scan == ICELCD_LEARN_DUAL && (bus->found.tft || film->wires < 2)) {
        bus_complain(bus, "it cannot be dual scan: it %s",
                     bus->found.tft ? "is a TFT" : "has one data line");
    } else if (bus->found.tft && bus->found.signal[DE] < 0 && options->width == 0) {
        bus_complain(bus, "DE is missing, and the picture does not show its edges; probe DE, or "
                          "give --size");
    } else {
        bus_complain(bus,
                     "the --size or --type does not fit its %u lines of %u clocks on %u data lines",
                     film->lines, film->clocks, film->wires);
    }
}

size_t layouts_guess(struct bus *bus, const struct film *film,
                     const struct icelcd_learn_options *options, struct layout *layouts)
{
    const struct findings *found = &bus->found;
    double merits[MOST_SHAPES], plain_roughness = 0;
    size_t count = 0;
    for (size_t shape = 0; shape < MOST_SHAPES; shape++) {
        struct layout layout;
        if (!start_layout(&layout, found, options, shape) ||
            !layout_frame(&layout, found, film, options)) {
            continue;
        }
        const double rough = found->tft ? 1 : roughness(&layout, film);
        plain_roughness = count == 0 ? rough : plain_roughness;
        const double merit = found->tft ? tft_merit(&layout, bus)
                                        : passive_merit(&layout, found, plain_roughness / rough);
        size_t place = count++;
        for (; place > 0 && merits[place - 1] < merit; place--) {
            merits[place] = merits[place - 1];
            layouts[place] = layouts[place - 1];
        }
        merits[place] = merit;
        layouts[place] = layout;
    }
    if (count == 0) {
        explain_none(bus, film, options);
    }
    return count;
}
