/* Where the picture lies in the film. Spare lines and dots look like a blank edge of the picture,
 * so the sizes that panels are made in count as evidence too. */
#include "layout.h"

#include <string.h>

enum {
    /* Controllers send anything in spare lines or clocks that are no more than one in so many. */
    FEW_SPARE = 40,
    USUAL_SPARE_LINES = 3,
    MOST_SPARE_LINES = 255
};

struct size {
    uint32_t width, height;
};

/* From the fewest pixels to the most. */
static const struct size usual_sizes[] = {
    {128, 16},   {128, 32},   {160, 32},   {128, 64},   {256, 32},   {192, 64},   {160, 80},
    {240, 64},   {128, 128},  {256, 64},   {160, 120},  {160, 128},  {160, 144},  {160, 160},
    {240, 128},  {480, 64},   {256, 128},  {240, 160},  {160, 240},  {320, 128},  {480, 128},
    {320, 200},  {320, 240},  {240, 320},  {320, 256},  {400, 240},  {480, 200},  {320, 320},
    {480, 234},  {480, 240},  {640, 200},  {480, 272},  {512, 256},  {640, 240},  {480, 320},
    {320, 480},  {640, 350},  {640, 400},  {720, 400},  {640, 480},  {480, 640},  {800, 480},
    {480, 800},  {800, 600},  {1024, 600}, {1024, 768}, {1280, 720}, {1280, 800}, {1152, 900},
    {1366, 768}, {1280, 1024}};

#define USUAL_SIZES (sizeof usual_sizes / sizeof *usual_sizes)

bool is_usual_size(uint32_t width, uint32_t height)
{
    for (size_t i = 0; i < USUAL_SIZES; i++) {
        if (usual_sizes[i].width == width && usual_sizes[i].height == height) {
            return true;
        }
    }
    return false;
}

/* Along one direction of the film: the part that is not blank. */
struct extent {
    uint32_t total;
    uint32_t first, end;
    uint32_t busy;
};

static void extend(struct extent *extent, uint32_t at)
{
    extent->first = extent->busy++ == 0 ? at : extent->first;
    extent->end = at + 1;
}

static uint32_t span(const struct extent *extent)
{
    return extent->end - extent->first;
}

/* So blanks at its ends stand out. */
static bool is_solid(const struct extent *extent)
{
    return 10 * extent->busy >= 9 * span(extent) && 2 * extent->busy > extent->total;
}

/* Whether duties are all 0 or all full, as `*level` is once it has been set. */
static bool stays_blank(uint16_t duty, int *level)
{
    *level = *level < 0 ? duty : *level;
    return duty == *level && (duty == 0 || duty == FULL_DUTY);
}

static struct extent passive_lines(const struct film *film)
{
    struct extent down = {.total = film->lines};
    for (uint32_t line = 0; line < film->lines; line++) {
        const uint16_t *duties = film_word(film, line, 0);
        int level = -1;
        for (size_t i = 0; i < (size_t)film->clocks * film->wires; i++) {
            if (!stays_blank(duties[i], &level)) {
                extend(&down, line);
                break;
            }
        }
    }
    return down;
}

static struct extent passive_places(const struct layout *layout, const struct film *film,
                                    uint32_t lines)
{
    struct extent across = {.total = layout_line_places(layout, film)};
    for (uint32_t place = 0; place < across.total; place++) {
        int level = -1;
        for (uint32_t i = 0; i < 2 * lines; i++) {
            if (!stays_blank(layout_dot(layout, film, i / 2, place, i % 2 != 0), &level)) {
                extend(&across, place);
                break;
            }
        }
    }
    return across;
}

static bool fits(const struct layout *layout, const struct extent *across,
                 const struct extent *down)
{
    return layout->width != 0 && layout_lines(layout) != 0 &&
           layout_places(layout) <= across->total && layout_lines(layout) <= down->total &&
           !(layout->dual && layout->height % 2 != 0);
}

/* The largest that leaves out only a little, or only what is blank. */
static bool take_usual_size(struct layout *layout, const struct findings *found,
                            const struct extent *across, const struct extent *down)
{
    for (size_t i = USUAL_SIZES; i-- > 0;) {
        layout->width = usual_sizes[i].width;
        layout->height = usual_sizes[i].height;
        const uint32_t places = layout_places(layout), lines = layout_lines(layout);
        const uint32_t spare_places = across->total - places, spare_lines = down->total - lines;
        const uint32_t most_places = across->total / (found->gated ? 16 : 3);
        if (fits(layout, across, down) &&
            spare_lines <= down->total / (lines >= down->end ? 8 : FEW_SPARE) &&
            spare_places <= (places >= span(across) ? most_places : across->total / FEW_SPARE)) {
            return true;
        }
    }
    return false;
}

/* The number from `least` to `most` that has the most factors of 2, and else the largest. */
static uint32_t roundest(uint32_t least, uint32_t most)
{
    for (uint32_t step = 8; step > 1; step /= 2) {
        if (most / step * step >= least && most >= step) {
            return most / step * step;
        }
    }
    return most;
}

static void take_seen_size(struct layout *layout, const struct findings *found,
                           const struct extent *across, const struct extent *down)
{
    const uint32_t dots = layout_channels(layout);
    const uint32_t most_spare = found->gated ? layout->bus - 1 : across->total - 1;
    const uint32_t from_start = across->end, to_end = across->total - across->first;
    uint32_t least = !found->gated ? span(across) : from_start < to_end ? from_start : to_end;
    least = least + most_spare < across->total ? across->total - most_spare : least;
    least = (least + dots - 1) / dots;
    const uint32_t most = across->total / dots;
    const bool padded =
        is_solid(across) && (across->first == 0 || across->end == across->total || !found->gated);
    layout->width = padded && least <= most ? least : roundest(least, most);

    const uint32_t blank = down->total - down->end;
    const bool stands_out = is_solid(down) && down->first == 0 && blank <= MOST_SPARE_LINES;
    const uint32_t spare = stands_out || blank < USUAL_SPARE_LINES ? blank : USUAL_SPARE_LINES;
    const uint32_t lines = stands_out ? down->end : roundest(down->total - spare, down->total);
    layout->height = layout->dual ? 2 * lines : lines;
}

static bool frame_passive(struct layout *layout, const struct findings *found,
                          const struct film *film, const struct icelcd_learn_options *options)
{
    const struct extent down = passive_lines(film);
    const struct extent across = passive_places(layout, film, down.end);
    if (options->width != 0) {
        layout->width = options->width;
        layout->height = options->height;
    } else if (!take_usual_size(layout, found, &across, &down)) {
        take_seen_size(layout, found, &across, &down);
    }
    if (!fits(layout, &across, &down)) {
        return false;
    }
    const uint32_t spare = across.total - layout_places(layout);
    if (across.end > layout_places(layout) && span(&across) <= layout_places(layout)) {
        layout->first_dot = across.first < spare ? across.first : spare;
    }
    return true;
}

/* With no DE, the picture is what differs from the data during the syncs. */
static void find_tft_picture(const struct film *film, struct extent *across, struct extent *down)
{
    uint32_t left = film->clocks, right = 0;
    const size_t size = film->wires * sizeof *film->duties;
    for (uint32_t line = 0; line < film->lines; line++) {
        bool busy = false;
        for (uint32_t clock = 0; clock < film->clocks; clock++) {
            if (memcmp(film_word(film, line, clock), film->duties, size) != 0) {
                left = clock < left ? clock : left;
                right = clock > right ? clock : right;
                busy = true;
            }
        }
        if (busy) {
            extend(down, line);
        }
    }
    if (down->busy != 0) {
        extend(across, left);
        extend(across, right);
    }
}

/* Puts the middle of what was seen in the middle of the picture, clear of the sync. */
static uint32_t centre(const struct extent *extent, uint32_t sync, uint32_t size)
{
    const uint32_t ends = extent->busy != 0 ? extent->first + extent->end : sync + extent->total;
    const uint32_t start = ends > size + 2 * sync ? (ends - size) / 2 : sync;
    return start + size > extent->total ? extent->total - size : start;
}

static bool frame_synced(struct layout *layout, const struct findings *found,
                         const struct film *film, const struct icelcd_learn_options *options)
{
    struct extent across = {.total = film->clocks}, down = {.total = film->lines};
    find_tft_picture(film, &across, &down);
    const struct extent room_across = {.total = film->clocks - found->across.sync};
    const struct extent room_down = {.total = film->lines - found->down.sync};
    struct size size = {options->width, options->height};
    for (size_t i = USUAL_SIZES; size.width == 0 && i-- > 0;) {
        layout->width = usual_sizes[i].width;
        layout->height = usual_sizes[i].height;
        if (fits(layout, &room_across, &room_down) && layout_places(layout) >= span(&across) &&
            layout->height >= span(&down) && 5 * layout_places(layout) > 3 * film->clocks &&
            5 * layout->height > 4 * film->lines) {
            size = usual_sizes[i];
        }
    }
    const uint32_t clocks = layout->type == ICELCD_LEARN_SERIAL_RGB ? 3 : 1;
    const bool exact = options->width == 0 && is_usual_size(span(&across) / clocks, span(&down));
    layout->width = size.width != 0 && !exact ? size.width : span(&across) / clocks;
    layout->height = size.width != 0 && !exact ? size.height : span(&down);
    if (!fits(layout, &room_across, &room_down)) {
        return false;
    }
    layout->first_dot = centre(&across, found->across.sync, layout_places(layout));
    layout->first_line = centre(&down, found->down.sync, layout->height);
    return true;
}

bool layout_frame(struct layout *layout, const struct findings *found, const struct film *film,
                  const struct icelcd_learn_options *options)
{
    if (!found->tft) {
        return frame_passive(layout, found, film, options);
    }
    if (found->signal[DE] < 0) {
        return frame_synced(layout, found, film, options);
    }
    layout->width = film->clocks / (layout->type == ICELCD_LEARN_SERIAL_RGB ? 3 : 1);
    layout->height = film->lines;
    return layout_places(layout) == film->clocks &&
           (options->width == 0 ||
            (options->width == layout->width && options->height == layout->height));
}
