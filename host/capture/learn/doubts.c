/* The remarks on a capture: what it cannot tell, and what was odd in it. */
#include "write.h"

#include <inttypes.h>

void describe_shape(char *text, size_t size, const struct layout *layout)
{
    static const char *const types[] = {[ICELCD_LEARN_MONO] = "mono",
                                        [ICELCD_LEARN_COLOUR] = "colour",
                                        [ICELCD_LEARN_TFT] = "tft",
                                        [ICELCD_LEARN_SERIAL_RGB] = "serial-rgb"};
    append(text, size, "--type %s", types[layout->type]);
    if (!layout_is_tft(layout)) {
        append(text, size, " --scan %s", layout->dual ? "dual" : "single");
    }
    append(text, size, " --size %ux%u", layout->width, layout->height);
}

static void doubt_shape(struct sheet *sheet, const struct view *view)
{
    const struct layout *guess = &view->shapes[0];
    char others[REMARK_BYTES / 2] = "";
    for (size_t i = 1; i < view->shape_count; i++) {
        append(others, sizeof others, "%s", i > 1 ? ", or " : "");
        describe_shape(others, sizeof others, &view->shapes[i]);
    }
    if (view->shape_count == 1) {
        return;
    }
    if (layout_is_tft(guess)) {
        sheet_remark(sheet, "Guessed: %s RGB. The pins also fit %s",
                     guess->type == ICELCD_LEARN_TFT ? "parallel" : "serial", others);
    } else {
        sheet_remark(sheet,
                     "Guessed: %s, %s scan. A capture cannot tell mono from colour, or single scan "
                     "from dual. The pins also fit %s. --candidates FILE draws them",
                     guess->type == ICELCD_LEARN_MONO ? "mono" : "colour",
                     guess->dual ? "dual" : "single", others);
    }
}

static void doubt_data(struct sheet *sheet, const struct bus *bus, const struct layout *layout)
{
    const struct findings *found = &bus->found;
    if (found->data_count > 1 && bus->choices.data_count == 0 && !layout->reversed) {
        sheet_remark(sheet,
                     "Guessed: the order of the data lines follows their %s, and the highest %s. "
                     "If the picture is scrambled, give --bit-order reversed, or list them from "
                     "the highest with --probes data=A:B:...",
                     found->ordered_by_name ? "names" : "channels",
                     found->tft ? "is the top bit of red" : "has the leftmost dot");
    }
    if (found->data_guessed != 0) {
        sheet_remark(sheet,
                     "Guessed: %u of the data lines, which show no data but make up a bus. Have "
                     "the device show a busier picture, or name them with --probes data=A:B:...",
                     found->data_guessed);
    }
    if (found->data_count == 0) {
        sheet_remark(sheet, "No data line changes, so the picture is black");
    }
    if (!found->edge_is_clear) {
        sheet_remark(sheet,
                     "Guessed: the data is taken as the clock %s. It changes about as near to both "
                     "edges; capture at a higher rate, or give --edge %s",
                     found->active[CP] ? "rises" : "falls",
                     found->active[CP] ? "falling" : "rising");
    }
}

static void doubt_passive(struct sheet *sheet, const struct findings *found,
                          const struct view *view, const struct icelcd_learn_options *options)
{
    const struct layout *layout = &view->shapes[0];
    const uint32_t spare_lines = view->film.lines - layout_lines(layout);
    const uint32_t spare_dots = layout_line_places(layout, &view->film) - layout_places(layout);
    if (!options->one_is_dark) {
        sheet_remark(sheet, "Guessed: a 1 is bright. If the picture is a negative of the device's "
                            "screen, give --one-is dark");
    }
    if (options->width == 0 && spare_lines + spare_dots != 0) {
        sheet_remark(sheet,
                     "Guessed: %u of the frame's %u lines are spare, and %u of each line's dots. "
                     "If the picture is cut short, give --size",
                     spare_lines, view->film.lines, spare_dots);
    }
    if (spare_dots >= layout->bus) {
        sheet_remark(sheet, "The device sends %u spare clocks in each line, and icelcd sends none",
                     spare_dots / layout->bus);
    }
    if (found->planes > 1) {
        sheet_remark(sheet,
                     "The device latches each row %u times, for its greys, and steps the rows with "
                     "a clock of their own. icelcd latches and steps with LP alone",
                     found->planes);
    } else if (found->marked_lines != 1) {
        sheet_remark(sheet,
                     "FLM is active at the end of %u LPs, where icelcd's is at one. The picture "
                     "may be a row out",
                     found->marked_lines);
    }
    if (found->signal[M] < 0) {
        sheet_remark(sheet, "M was not seen. icelcd still drives it, once a frame: connect it if "
                            "the panel has that pin, and else add needs_m = no");
    }
    sheet_remark(sheet, "A capture cannot tell the bias. Measure its voltage and sign on the "
                        "working device with a meter, never with the analyser");
}

static void doubt_tft(struct sheet *sheet, const struct findings *found,
                      const struct icelcd_learn_options *options)
{
    if (found->signal[DE] < 0) {
        sheet_remark(sheet,
                     "Guessed: the %sporches, from where the picture lies, since DE was not seen. "
                     "Probe DE, or show a picture that is bright to its edges%s",
                     options->width == 0 ? "size and the " : "",
                     options->width == 0 ? ", or give --size" : "");
    }
    for (int signal = HS; signal <= VS; signal++) {
        if (found->signal[signal] < 0) {
            sheet_remark(sheet,
                         "%s was not seen, so its sync is 0. That suits a panel that needs only "
                         "DE; if the device drives that pin, probe it too",
                         signal == HS ? "HS" : "VS");
        }
    }
    sheet_remark(sheet,
                 "A capture cannot tell the panel's inversion, or its supplies and bias. "
                 "Measure those on the working device with a meter, never with the analyser");
}

static void doubt_capture(struct sheet *sheet, const struct bus *bus, const struct film *film)
{
    const struct findings *found = &bus->found;
    const double lines = (double)film->frames * film->lines * found->planes;
    if (film->odd_lines != 0) {
        sheet_remark(sheet, "%.2g %% of the lines do not have %u clocks",
                     100 * (double)film->odd_lines / lines, film->clocks);
    }
    if (film->broken_frames != 0) {
        sheet_remark(sheet, "%" PRIu64 " frames were cut short, and are not in the picture",
                     film->broken_frames);
    }
    const double samples = bus_samples(bus);
    if (samples < 3) {
        sheet_remark(
            sheet,
            "The sample rate is low: %.2g samples in a clock, so the edge, the picture and "
            "the times may be wrong. Capture at %.3g MHz or more",
            samples, 4e6 / found->period);
    }
}

void write_doubts(struct sheet *sheet, const struct bus *bus, const struct view *view,
                  const struct icelcd_learn_options *options)
{
    doubt_shape(sheet, view);
    doubt_data(sheet, bus, &view->shapes[0]);
    if (bus->found.tft) {
        doubt_tft(sheet, &bus->found, options);
    } else {
        doubt_passive(sheet, &bus->found, view, options);
    }
    doubt_capture(sheet, bus, &view->film);
}
