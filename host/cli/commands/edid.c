#include "../state.h"

#include <icelcd.h>

#include <errno.h>
#include <string.h>

/* Spelt as in a panel file, in the order of 3 * lines + columns. */
#define SCHEMES "frame|1V|2V|1H|1H1V|1H2V|2H|2H1V|2H2V"

enum {
    MOST_BYTES = 256 * ICELCD_EDID_BLOCK_BYTES,
    NO_SCHEME = -1,
    SOURCE_NO_EEPROM = 3,
    SOURCE_STUCK_BUS = 5
};

/* The base block, and any extension blocks, which are passed on as they are. */
struct blocks {
    const char *origin;
    uint8_t bytes[MOST_BYTES + 1];
    size_t size;
};

static int read_file(const struct cli *cli, const char *path, struct blocks *blocks)
{
    const bool piped = strcmp(path, "-") == 0;
    blocks->origin = piped ? "standard input" : path;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (file == NULL) {
        return cli_fail(cli, "%s: %s", path, strerror(errno));
    }
    blocks->size = fread(blocks->bytes, 1, sizeof blocks->bytes, file);
    const int failure = ferror(file) ? errno : 0;
    if (!piped) {
        (void)fclose(file);
    }
    if (failure != 0) {
        return cli_fail(cli, "%s: %s", blocks->origin, strerror(failure));
    }
    if (blocks->size > MOST_BYTES) {
        return cli_fail(cli, "%s: not an EDID: it is over %d bytes", blocks->origin, MOST_BYTES);
    }
    return CLI_OK;
}

static int read_board(struct cli *cli, struct blocks *blocks)
{
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    if (!ICELCD_FIELD(icelcd_device_identity(device)->features, FEATURES_EDID)) {
        return cli_fail(cli, "this board's wiring has no I2C pins for an EDID; name a file");
    }
    struct icelcd_error error;
    struct state state;
    blocks->origin = "the panel's EEPROM";
    blocks->size = ICELCD_EDID_BLOCK_BYTES;
    if (state_read(device, NULL, &state, &error) != ICELCD_OK ||
        icelcd_table_read(device, ICELCD_TABLE_EDID, blocks->bytes, blocks->size, &error) !=
            ICELCD_OK) {
        return cli_error(cli, &error);
    }
    const uint32_t source = ICELCD_FIELD(state.bytes[ICELCD_REG_INVERSION], INVERSION_SOURCE);
    if (source == SOURCE_NO_EEPROM || source == SOURCE_STUCK_BUS) {
        return cli_fail(cli, "the board read no EDID at power-on: %s",
                        state_inversion_source(&state));
    }
    return CLI_OK;
}

/* Also takes the scheme from the panel file, unless one was asked for. */
static int make_for_panel(const struct cli *cli, const char *name, struct blocks *blocks,
                          int *scheme)
{
    struct icelcd_error error;
    struct icelcd_panel *panel = NULL;
    int status = CLI_OK;
    blocks->origin = name;
    blocks->size = ICELCD_EDID_BLOCK_BYTES;
    if (icelcd_panel_load(name, &panel, &error) != ICELCD_OK ||
        icelcd_edid_create(panel, blocks->bytes, &error) != ICELCD_OK) {
        status = cli_error(cli, &error);
    } else if (*scheme == NO_SCHEME && panel->has_inversion) {
        const uint32_t lines = panel->inversion_lines;
        *scheme = (int)(3 * lines + panel->inversion_columns);
        if (lines > 2 || (lines == 2 && panel->inversion_offset % 2 != 0)) {
            status = cli_fail(cli, "%s: only a panel file can give 4H or an offset", name);
        }
    }
    icelcd_panel_free(panel);
    return status;
}

static json_t *describe_scheme(uint32_t code)
{
    const uint32_t lines = code >> 2;
    const uint32_t columns = code & 3;
    return lines < 3 && columns < 3 ? json_sprintf("%uH%uV", lines, columns) : json_null();
}

static json_t *describe_slot(const struct icelcd_edid_slot *slot)
{
    switch (slot->content) {
    case ICELCD_EDID_TIMING:
        return json_pack("{ss si si si si si si si si si}", "content", "timing", "clock_khz",
                         slot->clock_khz, "width", slot->width, "height", slot->height, "h_front",
                         slot->h_front, "h_sync", slot->h_sync, "h_back", slot->h_back, "v_front",
                         slot->v_front, "v_sync", slot->v_sync, "v_back", slot->v_back);
    case ICELCD_EDID_TEXT:
        return json_pack("{ss si ss}", "content", "text", "tag", slot->tag, "text", slot->text);
    case ICELCD_EDID_INVERSION:
        return json_pack("{ss si so}", "content", "inversion", "code", slot->code, "scheme",
                         describe_scheme(slot->code));
    case ICELCD_EDID_UNUSED:
        return json_pack("{ss}", "content", "unused");
    default:
        return json_pack("{ss si}", "content", "other", "tag", slot->tag);
    }
}

static json_t *describe(const struct icelcd_edid *edid)
{
    json_t *slots = json_array();
    for (size_t i = 0; i < ICELCD_EDID_SLOTS; i++) {
        (void)json_array_append_new(slots, describe_slot(&edid->slots[i]));
    }
    const uint32_t code = edid->inversion_lines << 2 | edid->inversion_columns;
    return json_pack("{so ss si si so? si so so?}", "version",
                     json_sprintf("%u.%u", edid->version, edid->revision), "maker", edid->maker,
                     "product", edid->product, "year", edid->year, "bits_per_colour",
                     edid->bits_per_colour != 0 ? json_integer(edid->bits_per_colour) : NULL,
                     "extensions", edid->extensions, "slots", slots, "inversion",
                     edid->has_inversion ? describe_scheme(code) : NULL);
}

static void print_slot(const struct icelcd_edid_slot *slot)
{
    const double clocks = (double)(slot->width + slot->h_front + slot->h_sync + slot->h_back) *
                          (slot->height + slot->v_front + slot->v_sync + slot->v_back);
    switch (slot->content) {
    case ICELCD_EDID_TIMING:
        printf("%ux%u at %.1f Hz, %.2f MHz; front, sync, back: H %u, %u, %u; V %u, %u, %u\n",
               slot->width, slot->height, clocks > 0 ? slot->clock_khz * 1e3 / clocks : 0,
               slot->clock_khz / 1e3, slot->h_front, slot->h_sync, slot->h_back, slot->v_front,
               slot->v_sync, slot->v_back);
        break;
    case ICELCD_EDID_TEXT:
        printf("text 0x%02x: %s\n", slot->tag, slot->text);
        break;
    case ICELCD_EDID_INVERSION:
        printf("icelcd's descriptor, code 0x%02x\n", slot->code);
        break;
    case ICELCD_EDID_UNUSED:
        printf("unused\n");
        break;
    default:
        printf("descriptor 0x%02x\n", slot->tag);
    }
}

static void print_edid(const struct icelcd_edid *edid)
{
    printf("EDID       %u.%u, with %u extension blocks\n", edid->version, edid->revision,
           edid->extensions);
    printf("Panel      %s %04X, of %u", edid->maker, edid->product, edid->year);
    if (edid->bits_per_colour != 0) {
        printf(", %u bits a colour", edid->bits_per_colour);
    }
    printf("\n");
    for (size_t i = 0; i < ICELCD_EDID_SLOTS; i++) {
        printf("Slot %zu     ", i + 1);
        print_slot(&edid->slots[i]);
    }
    if (edid->has_inversion) {
        printf("Inversion  %uH%uV\n", edid->inversion_lines, edid->inversion_columns);
    } else {
        printf("Inversion  none given\n");
    }
}

static int add_scheme(const struct cli *cli, struct blocks *blocks, uint32_t scheme, uint32_t slot)
{
    struct icelcd_error error;
    const enum icelcd_status status =
        icelcd_edid_set_inversion(blocks->bytes, scheme / 3, scheme % 3, slot, &error);
    if (status != ICELCD_OK) {
        return cli_fail(cli, "%s: %s%s", blocks->origin, error.message,
                        status == ICELCD_ERROR_NO_FIT ? "; give one up with --slot" : "");
    }
    return CLI_OK;
}

static int rewrite_and_print(const struct cli *cli, struct blocks *blocks, int scheme,
                             uint32_t slot)
{
    struct icelcd_edid edid;
    struct icelcd_error error;
    if (icelcd_edid_decode(blocks->bytes, blocks->size, blocks->origin, &edid, &error) !=
        ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (scheme != NO_SCHEME) {
        if (add_scheme(cli, blocks, (uint32_t)scheme, slot) != CLI_OK) {
            return CLI_FAILED;
        }
        (void)icelcd_edid_decode(blocks->bytes, blocks->size, blocks->origin, &edid, NULL);
    }
    const char *output = cli_value(cli, "output");
    if (output != NULL && !cli_output_write(cli, output, blocks->bytes, blocks->size)) {
        return CLI_FAILED;
    }
    if (output != NULL && strcmp(output, "-") == 0) {
        return CLI_OK;
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, describe(&edid));
    }
    print_edid(&edid);
    return CLI_OK;
}

static int run(struct cli *cli)
{
    const char *path = cli_operand(cli, 0);
    const char *panel = cli_value(cli, "panel");
    int scheme = NO_SCHEME;
    uint32_t slot = 0;
    if (!cli_choice(cli, "--inversion", cli_value(cli, "inversion"), SCHEMES, &scheme) ||
        !cli_option_number(cli, "slot", 1, ICELCD_EDID_SLOTS, &slot)) {
        return CLI_USAGE;
    }
    if (path != NULL && panel != NULL) {
        return cli_usage(cli, "give a FILE or --panel, not both");
    }
    if (slot != 0 && scheme == NO_SCHEME) {
        return cli_usage(cli, "--slot needs --inversion");
    }
    if (scheme != NO_SCHEME && cli_value(cli, "output") == NULL) {
        return cli_usage(cli, "--inversion needs -o FILE, since it changes only a copy");
    }
    struct blocks blocks = {0};
    const int status = path != NULL    ? read_file(cli, path, &blocks)
                       : panel != NULL ? make_for_panel(cli, panel, &blocks, &scheme)
                                       : read_board(cli, &blocks);
    return status == CLI_OK ? rewrite_and_print(cli, &blocks, scheme, slot) : status;
}

const struct command cmd_edid = {
    .name = "edid",
    .summary = "Decode a TFT's EDID, or write one with its inversion scheme",
    .operands = "[FILE]",
    .description =
        "Decodes the EDID in FILE, or the one that the board read from the panel at power-on.\n"
        "With --inversion it writes a copy that carries icelcd's descriptor. Put that in the "
        "panel's EEPROM with an EEPROM programmer, and the controller matches its greys to the "
        "panel with no host attached. A timing is never given up for the descriptor.",
    .max_operands = 1,
    .reports = true,
    .options = {(const struct cli_option[]){
        {"inversion", 0, SCHEMES, "Add the descriptor for this scheme"},
        {"slot", 0, "N", "Put it in slot 1 to 4, in place of what is there; default: a free one"},
        {"panel", 0, "PANEL", "Start from a new block that describes this TFT"},
        {"output", 'o', "FILE", "Write the block to this file"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd edid", "Decode the attached panel's EDID"},
            {"icelcd edid old.bin --inversion 2H1V -o new.bin", "Add a scheme to a block"},
            {"icelcd edid --panel tft-480x272 --inversion 1H1V -o new.bin",
             "Make a block for a panel that has none"},
            {0},
        },
    .run = run,
};
