#include "sim/options.h"

#include "sim/failure.h"
#include "sim/usb/descriptors.h"

#include <getopt.h>
#include <glib.h>

enum own_option {
    PANEL,
    BOARD,
    ENGINE,
    MODE,
    GLASS,
    SWAP_GLASS,
    SERIAL,
    FAULT,
    INJECT,
    SNAPSHOT,
    REPLAY,
    PROBES,
    REPORT,
    HELP,
    VERSION,
    OWN_OPTIONS
};

static const struct glass_option own_table[] = {
    [PANEL] = {"panel", "P", "a built-in panel or a file; up to four, for the mode pins"},
    [BOARD] = {"board", "B", "one of the boards below, or a wiring; icebreaker by default"},
    [ENGINE] = {"engine", "E", "verilator (default) or icarus"},
    [MODE] = {"mode", "N", "the mode pins at power-on, 0 (default) to 3"},
    [GLASS] = {"glass", "P", "attach this panel, whatever the board was built for"},
    [SWAP_GLASS] = {"swap-glass", "P", "attach this panel once the first is switched off"},
    [SERIAL] = {"serial", "S", "the USB serial, or 'none'; repeat it for more boards"},
    [FAULT] = {"fault", "SPEC", "a fault on the first board; may be repeated"},
    [INJECT] = {"inject", "SPEC", "from inside COMMAND: make this fault happen now"},
    [SNAPSHOT] = {"snapshot", NULL, "from inside COMMAND: write --png or --preview now"},
    [REPLAY] = {"replay", "CAPTURE", "play a logic capture into the glass, with no board"},
    [PROBES] = {"probes", "LIST", "with --replay: the signals' channels, as cp=6,lp=5"},
    [REPORT] = {"report", "FILE", "write the measurements as JSON"},
    [HELP] = {"help", NULL, "show this text"},
    [VERSION] = {"version", NULL, "show the version"},
    [OWN_OPTIONS] = {NULL, NULL, NULL},
};

static void print_table(FILE *stream, const struct glass_option *table)
{
    for (; table->name; table++) {
        g_autofree char *form = g_strconcat("--", table->name, " ", table->argument, NULL);
        fprintf(stream, "  %-22s%s\n", form, table->help);
    }
}

/* A board's wirings need not follow one another. */
static void print_boards(FILE *stream)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const struct icelcd_board *wiring;
    for (size_t i = 0; (wiring = icelcd_board_get(i)); i++) {
        const char *family = icelcd_board_facts(wiring)->family;
        if (g_hash_table_add(seen, g_strdup(family))) {
            fprintf(stream, "%s %s", i == 0 ? "\nBoards:" : ",", family);
        }
    }
    fputs(".\n", stream);
}

void options_print_help(FILE *stream)
{
    fputs("Usage: icelcd-sim --panel P [OPTION...] -- COMMAND [ARGUMENT...]\n"
          "       icelcd-sim --panel P --replay CAPTURE [OPTION...]\n"
          "       icelcd-sim [--inject SPEC] [--snapshot --png FILE]\n\n"
          "Runs COMMAND with a simulated board on USB, and then records the panel.\n\n",
          stream);
    print_table(stream, own_table);
    print_boards(stream);
    fputs("\nThe glass:\n", stream);
    print_table(stream, glass_option_table);
    fputs("\nFaults. Add @5000 to wait for that many bytes from COMMAND, or @20ms for that much\n"
          "simulated time:\n",
          stream);
    fault_print_help(stream);
    fputs("\nThe exit status is COMMAND's, or 3 if that was 0 and there was a violation.\n\n"
          "Examples:\n"
          "  icelcd-sim --panel stn-320x240 --preview glass.png -- icelcd show photo.jpg\n"
          "  icelcd-sim --panel stn-320x240 --window -- bash\n"
          "  icelcd-sim --panel stn-320x240 --fault j29-open -- icelcd doctor\n",
          stream);
}

static bool has_room(size_t count, size_t most, enum own_option option, struct icelcd_error *error)
{
    return count < most ||
           USAGE(error, "--%s can be given at most %zu times", own_table[option].name, most);
}

static bool add_serial(struct options *options, const char *serial, struct icelcd_error *error)
{
    const size_t length = strlen(serial);
    if (length == 0 || length > USB_LONGEST_SERIAL ||
        strspn(serial, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_.") != length) {
        return USAGE(error, "--serial '%s': use 1 to %d letters, digits, '-', '_' or '.'", serial,
                     USB_LONGEST_SERIAL);
    }
    options->serials[options->board_count++] = strcmp(serial, "none") == 0 ? NULL : serial;
    return true;
}

static bool set_own(struct options *options, enum own_option option, const char *value,
                    struct icelcd_error *error)
{
    switch (option) {
    case PANEL:
        if (!has_room(options->panel_count, MOST_PANELS, option, error)) {
            return false;
        }
        options->panels[options->panel_count++] = value;
        return true;
    case BOARD:
        options->board = value;
        return true;
    case ENGINE:
        options->icarus = strcmp(value, "icarus") == 0;
        return options->icarus || strcmp(value, "verilator") == 0 ||
               USAGE(error, "--engine '%s': use verilator or icarus", value);
    case MODE:
        return icelcd_number_whole(value, 0, MOST_PANELS - 1, &options->mode) ||
               USAGE(error, "--mode '%s': use 0, 1, 2 or 3", value);
    case GLASS:
        options->glass = value;
        return true;
    case SWAP_GLASS:
        options->swap_glass = value;
        return true;
    case SERIAL:
        return has_room(options->board_count, MOST_BOARDS, option, error) &&
               add_serial(options, value, error);
    case FAULT:
        return has_room(options->fault_count, MOST_FAULTS, option, error) &&
               fault_parse(value, false, &options->faults[options->fault_count++], error);
    case INJECT:
        if (!has_room(options->injection_count, MOST_FAULTS, option, error)) {
            return false;
        }
        options->injections[options->injection_count++] = value;
        return fault_parse(value, true, &(struct fault){0}, error);
    case SNAPSHOT:
        options->snapshot = true;
        return true;
    case REPLAY:
        options->replay = value;
        return true;
    case PROBES:
        options->probes = value;
        return true;
    case REPORT:
        options->report = value;
        options->outputs.meters = true;
        return true;
    default:
        options->help |= option == HELP;
        options->version |= option == VERSION;
        return true;
    }
}

static void add_long_options(GArray *list, const struct glass_option *table)
{
    for (; table->name; table++) {
        /* Distinct values make getopt refuse an ambiguous abbreviation. */
        const struct option option = {table->name,
                                      table->argument ? required_argument : no_argument, NULL,
                                      UCHAR_MAX + 1 + (int)list->len};
        g_array_append_val(list, option);
    }
}

static bool read_options(int argc, char **argv, struct options *options, struct icelcd_error *error)
{
    g_autoptr(GArray) list = g_array_new(TRUE, TRUE, sizeof(struct option));
    add_long_options(list, own_table);
    add_long_options(list, glass_option_table);
    const struct option *table = (void *)list->data;
    optind = 0;
    for (;;) {
        const char *word = argv[MAX(optind, 1)];
        int index = HELP; /* which -h leaves as it is */
        const int found = getopt_long(argc, argv, "+:h", table, &index);
        if (found == -1) {
            return true;
        }
        if (found == ':' || found == '?') {
            return USAGE(error, found == ':' ? "%s needs a value" : "unknown option %s", word);
        }
        if (!(index < OWN_OPTIONS
                  ? set_own(options, (enum own_option)index, optarg, error)
                  : glass_option_set(&options->outputs, table[index].name, optarg, error))) {
            return false;
        }
    }
}

static bool check_from_inside(const struct options *options, struct icelcd_error *error)
{
    if (options->panel_count > 0 || options->command[0]) {
        return options->snapshot
                   ? USAGE(error, "--snapshot takes no panel or command: run it inside COMMAND")
                   : USAGE(error, "--inject takes no panel or command; did you mean --fault?");
    }
    return options->snapshot == (options->outputs.png || options->outputs.preview) ||
           USAGE(error, "inside COMMAND, --snapshot and --png or --preview go together");
}

static bool check_replay(const struct options *options, struct icelcd_error *error)
{
    const bool for_a_board = options->command[0] || options->panel_count > 1 || options->board ||
                             options->fault_count > 0 || options->glass || options->swap_glass;
    return !for_a_board ||
           USAGE(error, "--replay takes one panel, and no command, board, fault or other glass");
}

bool options_parse(int argc, char **argv, struct options *options, struct icelcd_error *error)
{
    *options = (struct options){.serials = {"SIM00001"}};
    if (!read_options(argc, argv, options, error)) {
        return false;
    }
    options->command = argv + optind;
    options->board_count = MAX(options->board_count, 1);
    if (options->help || options->version) {
        return true;
    }
    if (options->injection_count > 0 || options->snapshot) {
        return check_from_inside(options, error);
    }
    if (options->panel_count == 0) {
        return USAGE(error, "--panel is needed; 'icelcd panels' lists the built-in ones");
    }
    if (options->replay) {
        return check_replay(options, error);
    }
    if (options->probes) {
        return USAGE(error, "--probes is only for --replay");
    }
    return options->command[0] || USAGE(error, "no command follows --; 'true' will do");
}

bool options_have_fault(const struct options *options, enum fault_kind kind)
{
    for (size_t i = 0; i < options->fault_count; i++) {
        if (options->faults[i].kind == kind) {
            return true;
        }
    }
    return false;
}
