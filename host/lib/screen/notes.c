#include "notes.h"

#include "../panel/geometry.h"
#include "../panel/keys.h"

#include <string.h>

#define MAGIC 0x4EU
#define VERSION 1U
#define HEADER_BYTES 4U

enum header {
    AT_MAGIC,
    AT_VERSION,
    AT_SIZE,
    AT_CHECKSUM
};

/* Tags below these are panel keys. A tag from TAG_NAME on has a length and bytes, not a number. */
enum tag {
    TAG_FORMAT = 0x80,
    TAG_LEVELS,
    TAG_LAYOUT,
    TAG_HW_DITHER,
    TAG_POWER_ON,
    TAG_HALVES,
    TAG_SLIDE,
    TAG_MIX,
    TAG_DOUBLED,
    TAG_NAME = 0xC0,
    TAG_SCHEDULE
};

/* A recipe that release 1 could not lay out has this much added to its tags. The plain tags then
 * give a stand-in, so that release 1 still learns the panel, and sets a mode of its own. */
#define LATER_RECIPE 0x20U

static void put_byte(struct notes *notes, uint32_t byte)
{
    /* The longest record has some 240 bytes; this only keeps a future one inside the table. */
    if (notes->size < sizeof notes->bytes - 1) {
        notes->bytes[notes->size++] = (uint8_t)byte;
    }
}

static void put_number(struct notes *notes, uint32_t tag, uint32_t value)
{
    if (value == 0) {
        return;
    }
    put_byte(notes, tag);
    for (; value > 0x7F; value >>= 7) {
        put_byte(notes, 0x80 | (value & 0x7F));
    }
    put_byte(notes, value);
}

static void put_bytes(struct notes *notes, uint32_t tag, const void *bytes, size_t size)
{
    put_number(notes, tag, (uint32_t)size);
    for (size_t i = 0; i < size; i++) {
        put_byte(notes, ((const uint8_t *)bytes)[i]);
    }
}

static uint8_t sum(const uint8_t *bytes, size_t size)
{
    uint32_t total = 0;
    for (size_t i = 0; i < size; i++) {
        total += bytes[i];
    }
    return (uint8_t)total;
}

static void put_recipe(struct notes *notes, const struct recipe *recipe, uint32_t offset)
{
    put_number(notes, offset + TAG_FORMAT, recipe->format);
    put_number(notes, offset + TAG_LEVELS, recipe->levels);
    put_number(notes, offset + TAG_LAYOUT, recipe->layout);
    put_number(notes, offset + TAG_HW_DITHER, recipe->hw_dither);
    put_number(notes, offset + TAG_POWER_ON, recipe->power_on);
    put_number(notes, offset + TAG_HALVES, recipe->halves);
    put_number(notes, offset + TAG_SLIDE, recipe->slide);
    put_number(notes, offset + TAG_MIX, recipe->mix);
    put_number(notes, offset + TAG_DOUBLED, recipe->doubled);
    put_bytes(notes, offset + TAG_SCHEDULE, recipe->schedule, recipe->schedule_length);
}

static bool is_later(const struct mode *mode)
{
    return mode->recipe.doubled || (mode->visible.bits == 3 && !mode_has_planes(mode) &&
                                    !ICELCD_FIELD(mode->board.features, FEATURES_DITHER));
}

void icelcd_notes_encode(const struct mode *mode, struct notes *notes)
{
    const struct recipe stand_in = {
        .format = mode->panel.type == ICELCD_PANEL_COLOUR ? ICELCD_FORMAT_RGB : ICELCD_FORMAT_GREY,
        .levels = 2,
        .layout = ICELCD_LAYOUT_PACKED};
    *notes = (struct notes){{MAGIC, VERSION}, HEADER_BYTES};
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        put_number(notes, id, icelcd_key_get(&mode->panel, id));
    }
    put_recipe(notes, is_later(mode) ? &stand_in : &mode->recipe, 0);
    if (is_later(mode)) {
        put_recipe(notes, &mode->recipe, LATER_RECIPE);
    }
    put_bytes(notes, TAG_NAME, mode->panel.name, strlen(mode->panel.name));
    notes->bytes[AT_SIZE] = (uint8_t)notes->size;
    notes->bytes[AT_CHECKSUM] = (uint8_t)-sum(notes->bytes, notes->size);
}

static bool get_number(const uint8_t **at, const uint8_t *end, uint32_t *value)
{
    *value = 0;
    for (uint32_t shift = 0; *at < end && shift < 32; shift += 7) {
        const uint8_t byte = *(*at)++;
        *value |= (byte & 0x7FU) << shift;
        if (byte < 0x80) {
            return true;
        }
    }
    return false;
}

/* Tags of later releases are passed over. */
static void take_choice(struct recipe *recipe, uint32_t tag, uint32_t value)
{
    switch (tag) {
    case TAG_FORMAT:
        recipe->format = (enum icelcd_format)value;
        break;
    case TAG_LEVELS:
        recipe->levels = value;
        break;
    case TAG_LAYOUT:
        recipe->layout = (enum icelcd_layout)value;
        break;
    case TAG_HW_DITHER:
        recipe->hw_dither = (enum icelcd_hw_dither)value;
        break;
    case TAG_POWER_ON:
        recipe->power_on = true;
        break;
    case TAG_HALVES:
        recipe->halves = (enum icelcd_halves)value;
        break;
    case TAG_SLIDE:
        recipe->slide = (enum icelcd_slide)value;
        break;
    case TAG_MIX:
        recipe->mix = value;
        break;
    case TAG_DOUBLED:
        recipe->doubled = true;
        break;
    default:
        break;
    }
}

static bool take_item(const uint8_t **at, const uint8_t *end, struct icelcd_panel *panel,
                      struct recipe recipes[2])
{
    const uint32_t tag = *(*at)++;
    struct recipe *recipe = &recipes[(tag & LATER_RECIPE) != 0];
    uint32_t value = 0;
    if (!get_number(at, end, &value)) {
        return false;
    }
    if (tag < KEY_COUNT) {
        icelcd_key_set(panel, (enum key_id)tag, value);
        return icelcd_key_accepts((enum key_id)tag, value);
    }
    if (tag < TAG_NAME) {
        take_choice(recipe, tag & ~LATER_RECIPE, value);
        return true;
    }
    if (value > (size_t)(end - *at)) {
        return false;
    }
    if (tag == TAG_NAME && value < sizeof panel->name) {
        memcpy(panel->name, *at, value);
    } else if ((tag & ~LATER_RECIPE) == TAG_SCHEDULE && value < sizeof recipe->schedule) {
        memcpy(recipe->schedule, *at, value);
        recipe->schedule_length = value;
    }
    *at += value;
    return true;
}

static bool format_suits(const struct icelcd_panel *panel, const struct recipe *recipe)
{
    if (recipe->hw_dither != ICELCD_HW_DITHER_NONE) {
        return recipe->format == ICELCD_FORMAT_RGB565;
    }
    if (panel_is_tft(panel)) {
        return recipe->format <= ICELCD_FORMAT_INDEXED && recipe->format != ICELCD_FORMAT_RGB565;
    }
    return recipe->format ==
           (panel->type == ICELCD_PANEL_COLOUR ? ICELCD_FORMAT_RGB : ICELCD_FORMAT_GREY);
}

/* Anyone can write the table, so nothing in it is trusted to size a buffer or index a table. */
static bool is_whole(const struct icelcd_panel *panel, const struct recipe *recipe)
{
    const bool bus_suits = panel_is_tft(panel) ? panel->bus == 0 && !panel->dual
                                               : panel->bus != 0 && !panel->serial_rgb &&
                                                     (panel->bus != 16 || !panel->dual);
    const bool layout_suits = recipe->layout == ICELCD_LAYOUT_PLANES ||
                              (recipe->layout == ICELCD_LAYOUT_PACKED && !recipe->schedule_length);
    return panel->width != 0 && panel_lines(panel) != 0 && panel->gamma > 0 &&
           panel->min_frame_hz > 0 && panel->frame_hz >= panel->min_frame_hz &&
           panel->max_frame_hz >= panel->frame_hz && bus_suits && layout_suits &&
           format_suits(panel, recipe) && recipe->hw_dither <= ICELCD_HW_DITHER_READ &&
           recipe->halves <= ICELCD_HALVES_CHEQUER && recipe->slide <= ICELCD_SLIDE_LINES;
}

bool icelcd_notes_decode(const uint8_t table[ICELCD_TABLE_NOTES_SIZE], struct icelcd_panel *panel,
                         struct recipe *recipe)
{
    memset(panel, 0, sizeof *panel);
    memset(recipe, 0, sizeof *recipe);
    if (table[AT_MAGIC] != MAGIC || table[AT_VERSION] != VERSION ||
        sum(table, table[AT_SIZE]) != 0) {
        return false;
    }
    struct recipe recipes[2] = {0};
    const uint8_t *end = table + table[AT_SIZE];
    for (const uint8_t *at = table + HEADER_BYTES; at < end;) {
        if (!take_item(&at, end, panel, recipes)) {
            return false;
        }
    }
    *recipe = recipes[recipes[1].levels != 0];
    return is_whole(panel, recipe);
}
