/* From a file to a lesson: the steps in order, and what a caller may ask of the result. */
#include "write.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_VARIANTS = 3
};

struct icelcd_lesson {
    struct sheet sheet;
    struct view view;
    size_t variant_count;
    struct layout candidates[MOST_SHAPES * MOST_VARIANTS];
    char *text;
    struct icelcd_panel *panel;
};

static void name_source(struct sheet *sheet, const struct input *input, const char *kind)
{
    const char *slash = strrchr(input->path, '/');
    char name[64];
    append(sheet->source, sizeof sheet->source, "%s (%s)",
           icelcd_text_printable(slash != NULL && slash[1] != '\0' ? slash + 1 : input->path, name,
                                 sizeof name),
           kind);
}

/* Each shape as it is, with its data lines reversed, and as a negative. */
static void list_candidates(struct icelcd_lesson *lesson)
{
    const struct view *view = &lesson->view;
    struct layout *next = lesson->candidates;
    for (size_t i = 0; i < view->shape_count; i++) {
        const struct layout *shape = &view->shapes[i];
        *next++ = *shape;
        if (view->film.wires > 1) {
            *next = *shape;
            next++->reversed = !shape->reversed;
        }
        if (!layout_is_tft(shape)) {
            *next = *shape;
            next++->dark = !shape->dark;
        }
    }
    lesson->variant_count = (size_t)(next - lesson->candidates) / view->shape_count;
}

static void study_bus(struct icelcd_lesson *lesson, struct bus *bus,
                      const struct icelcd_learn_options *options)
{
    struct sheet *sheet = &lesson->sheet;
    struct view *view = &lesson->view;
    struct input *input = &bus->capture->input;
    bus->type = options->type;
    bus->edge = options->edge;
    if (bus_find(bus) && film_take(bus, &view->film)) {
        view->shape_count = layouts_guess(bus, &view->film, options, view->shapes);
    }
    if (view->shape_count == 0) {
        input_complain(input, "%s", bus->found.problem);
        return;
    }
    list_candidates(lesson);
    name_source(sheet, input, bus->capture->format->name);
    append(sheet->source, sizeof sheet->source, ": %" PRIu64 " whole frame%s, timed to %.3g ns",
           view->film.frames, view->film.frames > 1 ? "s" : "", bus->survey.resolution / 1000);
    write_probes(sheet, bus, &view->shapes[0]);
    write_bus(sheet, &bus->found, view);
    write_doubts(sheet, bus, view, options);
    if (!bus->found.tft) {
        write_limits(sheet, bus, &view->film);
    }
}

/* Takes the input over. */
static enum icelcd_status learn_capture(struct icelcd_lesson *lesson, struct input *input,
                                        const struct icelcd_learn_options *options,
                                        struct icelcd_error *error)
{
    const struct format *format = input_ok(input) ? capture_format(input) : NULL;
    if (format == NULL) {
        input_complain(input, "not a capture (.sr, .sal, Saleae export, VCD or CSV), an EDID, a "
                              "device tree's timing or a modeline");
    }
    struct icelcd_capture *capture;
    enum icelcd_status status = capture_start(input, format, &capture, error);
    if (status == ICELCD_OK) {
        struct bus *bus = bus_new(capture, options->probes);
        if (bus != NULL) {
            study_bus(lesson, bus, options);
        }
        bus_free(bus);
        status = input_status(&capture->input, error);
        icelcd_capture_close(capture);
    }
    return status;
}

static void learn_mode(struct sheet *sheet, struct input *input, struct mode *mode,
                       const struct icelcd_learn_options *options)
{
    mode->serial_rgb = options->type == ICELCD_LEARN_SERIAL_RGB;
    if (options->type == ICELCD_LEARN_MONO || options->type == ICELCD_LEARN_COLOUR ||
        options->scan == ICELCD_LEARN_DUAL || options->width != 0 || options->probes != NULL) {
        input_complain(input,
                       "this %s describes a TFT: of the options, only --type serial-rgb and "
                       "--edge apply",
                       mode->kind);
    }
    if (options->edge != ICELCD_LEARN_ANY_EDGE) {
        mode->taken_falling = options->edge == ICELCD_LEARN_FALLING;
    } else if (!mode->has_edge) {
        sheet_remark(sheet,
                     "Guessed: the data is taken as PCLK rises, which the %s does not say. "
                     "If the picture sparkles, give --edge falling",
                     mode->kind);
    }
    /* A description gives pixels, or else the clocks that carry them. */
    if (mode->serial_rgb &&
        (mode->across.active % 3 != 0 || mode->across.active < 3 * mode->down.active)) {
        mode->across.active *= 3;
        sheet_remark(sheet,
                     "The %s's width was taken as pixels, and its clock and porches as they "
                     "are on the wire: check the frame rate",
                     mode->kind);
    }
    name_source(sheet, input, mode->kind);
    write_mode(sheet, mode);
    if (mode->remark[0] != '\0') {
        sheet_remark(sheet, "%s", mode->remark);
    }
}

static enum icelcd_status finish(struct icelcd_lesson *lesson, const char *path,
                                 struct icelcd_error *error)
{
    struct sheet *sheet = &lesson->sheet;
    struct icelcd_error refusal;
    const enum icelcd_status status =
        icelcd_panel_parse(sheet->keys, strlen(sheet->keys), "it", &lesson->panel, &refusal);
    if (status != ICELCD_OK) {
        const char *space = strchr(refusal.message, ' ');
        return ICELCD_FAIL(error, status, "%s: no panel file can describe %s:%s", path,
                           sheet->summary, space != NULL ? space : "");
    }
    write_board(sheet, lesson->panel);
    lesson->text = sheet_text(sheet);
    return lesson->text != NULL
               ? ICELCD_OK
               : ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", path);
}

enum icelcd_status icelcd_learn(const char *path, const struct icelcd_learn_options *options,
                                struct icelcd_lesson **lesson, struct icelcd_error *error)
{
    static const struct icelcd_learn_options defaults;
    options = options != NULL ? options : &defaults;
    *lesson = NULL;
    struct icelcd_lesson *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", path);
    }
    struct input input;
    struct mode mode;
    enum icelcd_status status;
    if (input_open(&input, path) && mode_read(&input, &mode)) {
        learn_mode(&made->sheet, &input, &mode, options);
        status = input_status(&input, error);
        input_close(&input);
    } else {
        status = learn_capture(made, &input, options, error);
    }
    status = status == ICELCD_OK ? finish(made, path, error) : status;
    if (status == ICELCD_OK) {
        *lesson = made;
    } else {
        icelcd_lesson_free(made);
    }
    return status;
}

void icelcd_lesson_free(struct icelcd_lesson *lesson)
{
    if (lesson != NULL) {
        icelcd_panel_free(lesson->panel);
        free(lesson->text);
        free(lesson->view.film.duties);
        free(lesson);
    }
}

const char *icelcd_lesson_text(const struct icelcd_lesson *lesson)
{
    return lesson->text;
}

const struct icelcd_panel *icelcd_lesson_panel(const struct icelcd_lesson *lesson)
{
    return lesson->panel;
}

const char *icelcd_lesson_summary(const struct icelcd_lesson *lesson)
{
    return lesson->sheet.summary;
}

const char *icelcd_lesson_remark(const struct icelcd_lesson *lesson, size_t index)
{
    return index < lesson->sheet.remark_count ? lesson->sheet.remarks[index] : NULL;
}

const struct icelcd_lesson_probe *icelcd_lesson_probe(const struct icelcd_lesson *lesson,
                                                      size_t index)
{
    return index < lesson->sheet.probe_count ? &lesson->sheet.probes[index] : NULL;
}

static enum icelcd_status no_picture(const struct icelcd_lesson *lesson, struct icelcd_error *error)
{
    return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "%s has no picture; only a capture has one",
                       lesson->sheet.source);
}

enum icelcd_status icelcd_lesson_screen(const struct icelcd_lesson *lesson,
                                        struct icelcd_lesson_picture *picture,
                                        struct icelcd_error *error)
{
    const struct view *view = &lesson->view;
    return view->shape_count == 0 ? no_picture(lesson, error)
                                  : layout_draw(&view->shapes[0], &view->film, picture, error);
}

enum icelcd_status icelcd_lesson_candidates(const struct icelcd_lesson *lesson,
                                            struct icelcd_lesson_picture *picture,
                                            struct icelcd_error *error)
{
    const struct view *view = &lesson->view;
    return view->shape_count == 0
               ? no_picture(lesson, error)
               : layout_draw_many(lesson->candidates, view->shape_count * lesson->variant_count,
                                  lesson->variant_count, &view->film, picture, error);
}

bool icelcd_lesson_candidate(const struct icelcd_lesson *lesson, size_t index, char *text,
                             size_t size)
{
    if (index >= lesson->view.shape_count * lesson->variant_count || size == 0) {
        return false;
    }
    const struct layout *layout = &lesson->candidates[index];
    text[0] = '\0';
    describe_shape(text, size, layout);
    append(text, size, "%s%s", layout->reversed ? " --bit-order reversed" : "",
           layout->dark ? " --one-is dark" : "");
    return true;
}
