#include "names.h"

#include "units.h"

#include <ctype.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

struct alias {
    const char *name;
    struct meaning meaning;
};

/* clang-format off */
#define SAME(name, key) {name, {KEY_##key, NULL, NULL, NULL}}
#define IN(name, key, unit) {name, {KEY_##key, unit, NULL, NULL}}
#define EITHER(name, key, no, yes) {name, {KEY_##key, NULL, no, yes}}

static const struct alias aliases[] = {
    /* A device tree's panel-timing node. Its pixelclk-active is the edge that drives the data. */
    IN("clock-frequency", PCLK, "hz"),
    SAME("hactive", WIDTH), SAME("hfront-porch", H_FRONT), SAME("hsync-len", H_SYNC), SAME("hback-porch", H_BACK),
    SAME("vactive", HEIGHT), SAME("vfront-porch", V_FRONT), SAME("vsync-len", V_SYNC), SAME("vback-porch", V_BACK),
    EITHER("hsync-active", LP_ACTIVE, "low", "high"),
    EITHER("vsync-active", FLM_ACTIVE, "low", "high"),
    EITHER("de-active", M_ACTIVE, "low", "high"),
    EITHER("pixelclk-active", CP_EDGE, "rising", "falling"),

    /* Linux's frame buffers and display modes. */
    IN("pixclock", PCLK, "ps"), IN("refresh", FRAME_HZ, "hz"), IN("vrefresh", FRAME_HZ, "hz"),
    SAME("xres", WIDTH), SAME("hdisplay", WIDTH), SAME("right_margin", H_FRONT), SAME("left_margin", H_BACK),
    SAME("yres", HEIGHT), SAME("vdisplay", HEIGHT), SAME("lower_margin", V_FRONT), SAME("upper_margin", V_BACK),

    /* Data sheets. */
    SAME("h_active", WIDTH), SAME("h_front_porch", H_FRONT), SAME("h_back_porch", H_BACK),
    SAME("v_active", HEIGHT), SAME("v_front_porch", V_FRONT), SAME("v_back_porch", V_BACK),
    IN("frame_rate", FRAME_HZ, "hz"), IN("refresh_rate", FRAME_HZ, "hz"),
    IN("clock_mhz", PCLK, "mhz"), IN("dclk_mhz", PCLK, "mhz"), IN("pixel_clock_mhz", PCLK, "mhz"),
    IN("pclk_min_mhz", MIN_PCLK, "mhz"), IN("clock_min_mhz", MIN_PCLK, "mhz"), IN("max_pclk_period_ns", MIN_PCLK, "ns"),
    IN("pclk_max_mhz", MAX_PCLK, "mhz"), IN("clock_max_mhz", MAX_PCLK, "mhz"), IN("max_cp_mhz", MIN_CP_PERIOD, "mhz"),
    SAME("h_total_max", MAX_H_TOTAL), SAME("bus_width", BUS), SAME("data_lines", BUS),
    EITHER("dual", SCAN, "single", "dual"), EITHER("dual_scan", SCAN, "single", "dual"),
};

static const char *const foreign[] = {
    "compatible", "label", "status", "reg", "width-mm", "height-mm", "power-supply", "backlight",
    "enable-gpios", "reset-gpios", "pinctrl-names", "pinctrl-0", "native-mode", "remote-endpoint",
    "data-mapping", "bits-per-pixel", "syncclk-active"};

#define UNDRIVABLE "cannot be driven: icelcd drives panels that take plain dots on parallel " \
    "lines, and have no controller or serial link of their own. docs/bring-up.md tells the kinds apart"
#define PLASMA "is no type of its own. A plasma panel that takes one bit a dot, with a data clock, " \
    "a line pulse and a frame pulse, is `type = mono` with `needs_m = no`. One that takes a grey " \
    "pixel a clock on several lines cannot be driven, nor can a Game Boy panel, LVDS, or a module " \
    "with its own controller"
#define DSTN "can mean dual scan or a double layer, in mono or colour: give `type = mono` or " \
    "`type = colour`, and `scan = dual` if there are two sets of data lines"

static const struct {
    const char *words[10]; /* Ends with NULL. */
    struct panel_kind kind;
} kinds[] = {
    {{"monochrome", "stn", "fstn", "mono stn", "monochrome stn", "stn mono"}, {"mono", false, NULL}},
    {{"el", "tfel", "electroluminescent"}, {"mono", true, NULL}},
    {{"color", "cstn", "c-stn", "colour stn", "color stn", "stn colour", "stn color"}, {"colour", false, NULL}},
    {{"tft-lcd", "ips", "dpi"}, {"tft", false, NULL}},
    {{"plasma", "gas plasma", "pdp"}, {NULL, false, PLASMA}},
    {{"dstn"}, {NULL, false, DSTN}},
    {{"lvds", "mipi", "dsi", "edp", "spi", "oled", "e-paper", "gameboy", "game boy"}, {NULL, false, UNDRIVABLE}},
};

static const char *const opposites[][2] = {
    {"min", "max"}, {"high", "low"}, {"setup", "hold"}, {"front", "back"}};
/* clang-format on */

static int folded(char letter)
{
    return letter == '-' || letter == ' ' ? '_' : tolower((unsigned char)letter);
}

static bool starts_match(const char *a, const char *b, size_t length)
{
    size_t same = 0;
    while (same < length && folded(a[same]) == folded(b[same])) {
        same++;
    }
    return same == length;
}

bool icelcd_names_match(const char *a, const char *b)
{
    return strlen(a) == strlen(b) && starts_match(a, b, strlen(a));
}

/* Every name, counted from 0: the aliases, then two for each key. The name may be NULL. */
static struct alias name_at(size_t index)
{
    if (index < COUNT(aliases)) {
        return aliases[index];
    }
    index -= COUNT(aliases);
    const enum key_id id = (enum key_id)(index / 2);
    return (struct alias){index % 2 == 0 ? icelcd_key_name(id) : icelcd_key_tft_name(id),
                          {id, NULL, NULL, NULL}};
}

#define NAME_COUNT (COUNT(aliases) + 2 * (size_t)KEY_COUNT)

/* The unit that a name ends in, or the empty end of the name. `stem` is the length before it. */
static const char *split_unit(const char *name, size_t *stem)
{
    const size_t length = strlen(name);
    size_t start = length;
    while (start > 0 && folded(name[start - 1]) != '_') {
        start--;
    }
    const bool has_unit = start > 0 && icelcd_unit_is_known(name + start);
    *stem = has_unit ? start - 1 : length;
    return name + (has_unit ? start : length);
}

bool icelcd_names_find(const char *name, struct meaning *meaning)
{
    size_t stem, known_stem;
    const char *unit = split_unit(name, &stem);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        const struct alias known = name_at(i);
        if (known.name == NULL) {
            continue;
        }
        *meaning = known.meaning;
        if (icelcd_names_match(name, known.name)) {
            return true;
        }
        /* A measure's name may end in another unit, or leave the unit to the value. */
        (void)split_unit(known.name, &known_stem);
        if (icelcd_key_unit(meaning->id) != NULL && stem == known_stem &&
            starts_match(name, known.name, stem)) {
            meaning->unit = unit;
            return true;
        }
    }
    return false;
}

static bool are_opposite(const char *a, const char *b)
{
    for (size_t i = 0; i < 2 * COUNT(opposites); i++) {
        const char *const *pair = opposites[i / 2];
        if (strcasestr(a, pair[i % 2]) != NULL && strcasestr(b, pair[1 - i % 2]) != NULL) {
            return true;
        }
    }
    return false;
}

const char *icelcd_names_nearest(const char *name)
{
    const char *nearest = NULL;
    /* From the last, so that a key's own name wins a tie. */
    for (size_t i = NAME_COUNT; i-- > 0;) {
        const char *known = name_at(i).name;
        if (known != NULL && !are_opposite(name, known)) {
            icelcd_name_suggest(name, known, &nearest);
        }
    }
    icelcd_name_suggest(name, "description", &nearest);
    icelcd_name_suggest(name, "size", &nearest);
    return nearest;
}

bool icelcd_names_is_foreign(const char *name)
{
    for (size_t i = 0; i < COUNT(foreign); i++) {
        if (icelcd_names_match(name, foreign[i])) {
            return true;
        }
    }
    return false;
}

struct panel_kind icelcd_names_kind(const char *word)
{
    for (size_t i = 0; i < COUNT(kinds); i++) {
        for (const char *const *known = kinds[i].words; *known != NULL; known++) {
            if (icelcd_names_match(word, *known)) {
                return kinds[i].kind;
            }
        }
    }
    return (struct panel_kind){word, false, NULL};
}
