#include "../shell/cli.h"

#include <icelcd_capture.h>
#include <icelcd_media.h>

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Each is in the order of its enum, after the entry that leaves it open. */
#define TYPES "mono|colour|tft|serial-rgb"
#define SCANS "single|dual"
#define EDGES "falling|rising"

enum {
    LARGEST_SIDE = 16384,
    CANDIDATE_BYTES = 128
};

static bool read_options(const struct cli *cli, struct icelcd_learn_options *options)
{
    int type = -1, scan = -1, edge = -1, dark = 0, reversed = 0;
    int32_t size[2] = {0, 0};
    const char *type_word = cli_value(cli, "type");
    type_word = type_word != NULL && strcmp(type_word, "color") == 0 ? "colour" : type_word;
    const bool good = cli_choice(cli, "--type", type_word, TYPES, &type) &&
                      cli_option_choice(cli, "scan", SCANS, &scan) &&
                      cli_option_choice(cli, "edge", EDGES, &edge) &&
                      cli_option_choice(cli, "one-is", "bright|dark", &dark) &&
                      cli_option_choice(cli, "bit-order", "normal|reversed", &reversed) &&
                      cli_option_pair(cli, "size", 'x', 1, LARGEST_SIDE, size);
    *options = (struct icelcd_learn_options){
        .type = (enum icelcd_learn_type)(type + 1),
        .scan = (enum icelcd_learn_scan)(scan + 1),
        .edge = (enum icelcd_learn_edge)(edge + 1),
        .width = (uint32_t)size[0],
        .height = (uint32_t)size[1],
        .one_is_dark = dark != 0,
        .reverse_data = reversed != 0,
        .probes = cli_value(cli, "probes"),
    };
    return good;
}

/* A capture may be the only one that there will ever be. */
static int check_outputs(const struct cli *cli)
{
    static const char *const names[] = {"output", "png", "candidates"};
    struct stat source, target;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *path = cli_value(cli, names[i]);
        if (path != NULL && i > 0 && strcmp(path, "-") == 0) {
            return cli_usage(cli, "--%s needs a file; standard output has the results", names[i]);
        }
        if (path != NULL && stat(cli_operand(cli, 0), &source) == 0 && stat(path, &target) == 0 &&
            source.st_dev == target.st_dev && source.st_ino == target.st_ino) {
            return cli_usage(cli, "--%s would write over %s", names[i], cli_operand(cli, 0));
        }
    }
    return CLI_OK;
}

static int
write_picture(const struct cli *cli, const char *option, const struct icelcd_lesson *lesson,
              enum icelcd_status (*draw)(const struct icelcd_lesson *,
                                         struct icelcd_lesson_picture *, struct icelcd_error *))
{
    const char *path = cli_value(cli, option);
    struct icelcd_lesson_picture picture = {0};
    struct icelcd_error error;
    struct cli_output output;
    if (path == NULL) {
        return CLI_OK;
    }
    int status = CLI_FAILED;
    if (draw(lesson, &picture, &error) != ICELCD_OK) {
        status = cli_fail(cli, "--%s: %s", option, error.message);
    } else if (!cli_output_open(cli, path, &output)) {
        status = CLI_FAILED;
    } else if (icelcd_png_write(output.stream, picture.width, picture.height, picture.channels,
                                picture.pixels, &error) != ICELCD_OK) {
        cli_output_discard(&output);
        status = cli_error(cli, &error);
    } else if (cli_output_finish(cli, &output)) {
        status = CLI_OK;
    }
    free(picture.pixels);
    return status;
}

static json_t *describe(const struct icelcd_lesson *lesson)
{
    json_t *probes = json_array(), *remarks = json_array(), *candidates = json_array();
    const struct icelcd_lesson_probe *probe;
    for (size_t i = 0; (probe = icelcd_lesson_probe(lesson, i)) != NULL; i++) {
        (void)json_array_append_new(
            probes,
            json_pack("{si ss ss? ss}", "number", probe->number, "name", probe->name, "signal",
                      probe->signal[0] != '\0' ? probe->signal : NULL, "note", probe->note));
    }
    for (size_t i = 0; icelcd_lesson_remark(lesson, i) != NULL; i++) {
        (void)json_array_append_new(remarks, json_string(icelcd_lesson_remark(lesson, i)));
    }
    char text[CANDIDATE_BYTES];
    for (size_t i = 0; icelcd_lesson_candidate(lesson, i, text, sizeof text); i++) {
        (void)json_array_append_new(candidates, json_string(text));
    }
    return json_pack("{ss ss so so so}", "summary", icelcd_lesson_summary(lesson), "panel_file",
                     icelcd_lesson_text(lesson), "probes", probes, "remarks", remarks, "candidates",
                     candidates);
}

/* The comments that head the file are the report. */
static void print_report(const char *text)
{
    for (; text[0] == ';'; text += strcspn(text, "\n") + 1) {
        text += text[1] == ' ' ? 2 : 1;
        printf("%.*s\n", (int)strcspn(text, "\n"), text);
    }
}

static int deliver(const struct cli *cli, const struct icelcd_lesson *lesson)
{
    const char *path = cli_value(cli, "output"), *text = icelcd_lesson_text(lesson);
    const bool to_file = path != NULL && strcmp(path, "-") != 0;
    if (write_picture(cli, "png", lesson, icelcd_lesson_screen) != CLI_OK ||
        write_picture(cli, "candidates", lesson, icelcd_lesson_candidates) != CLI_OK ||
        (to_file && !cli_output_write(cli, path, text, strlen(text)))) {
        return CLI_FAILED;
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, describe(lesson));
    }
    if (to_file) {
        print_report(text);
    } else {
        (void)fputs(text, stdout);
    }
    char options[CANDIDATE_BYTES];
    for (size_t i = 0; cli_value(cli, "candidates") != NULL &&
                       icelcd_lesson_candidate(lesson, i, options, sizeof options);
         i++) {
        printf("%s%sCandidate %zu: %s\n", i == 0 ? "\n" : "", to_file ? "" : "; ", i + 1, options);
    }
    return CLI_OK;
}

static int run(struct cli *cli)
{
    struct icelcd_learn_options options;
    if (!read_options(cli, &options) || check_outputs(cli) != CLI_OK) {
        return CLI_USAGE;
    }
    struct icelcd_lesson *lesson;
    struct icelcd_error error;
    if (icelcd_learn(cli_operand(cli, 0), &options, &lesson, &error) != ICELCD_OK) {
        return error.status == ICELCD_ERROR_ARGUMENT ? cli_usage(cli, "%s", error.message)
                                                     : cli_error(cli, &error);
    }
    const int status = deliver(cli, lesson);
    icelcd_lesson_free(lesson);
    return status;
}

const struct command cmd_learn = {
    .name = "learn",
    .summary = "Make a panel file from a logic capture, an EDID or a modeline",
    .operands = "FILE",
    .description =
        "Works out a panel's signals and timing from a capture of the device that it came from: "
        "sigrok's .sr, Saleae's .sal or binary export, VCD or CSV. The probes need no names and "
        "no order. It says what it had to guess, and which option changes that. FILE may also be "
        "an EDID, a device tree with a timing node, or an X modeline.\n"
        "Keep the analyser away from the panel's bias pins: their 20 V or more would destroy it.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .options = {(const struct cli_option[]){
        {"output", 'o', "FILE", "Write the panel file here; default: standard output"},
        {"png", 0, "FILE", "Write the device's screen: the mean of all whole frames"},
        {"candidates", 0, "FILE", "Draw the other readings side by side, and list their options"},
        {"type", 0, TYPES, "The kind of panel"},
        {"scan", 0, SCANS, "Whether two halves go out at once"},
        {"size", 0, "WxH", "The panel's pixels; other lines and clocks are spare"},
        {"one-is", 0, "bright|dark", "What a 1 on a data line makes a dot"},
        {"bit-order", 0, "normal|reversed", "Reversed gives the lowest line the leftmost dot"},
        {"edge", 0, EDGES, "The edge of the clock that takes the data"},
        {"probes", 0, "LIST", "Signals by channel or name, as cp=6,m=none,data=3:2:1:0"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd learn device.sr -o panel.ini --png screen.png",
             "Learn a panel, and see what its device showed"},
            {"icelcd learn device.sal --candidates all.png", "Compare the guesses"},
            {"icelcd learn board.dts -o panel.ini", "Take a TFT's timing from a device tree"},
            {0},
        },
    .run = run,
};
