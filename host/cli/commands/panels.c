#include "../panels/describe.h"

#include <string.h>

static json_t *list_builtins(struct icelcd_error *error)
{
    json_t *list = json_array();
    const char *name;
    for (size_t i = 0; (name = icelcd_panel_builtin_name(i)) != NULL; i++) {
        struct icelcd_panel *panel;
        if (icelcd_panel_load(name, &panel, error) != ICELCD_OK) {
            json_decref(list);
            return NULL;
        }
        json_array_append_new(list, describe_panel(panel));
        icelcd_panel_free(panel);
    }
    return list;
}

static int list(const struct cli *cli)
{
    struct icelcd_error error = {ICELCD_ERROR_MEMORY, "out of memory"};
    json_t *panels = list_builtins(&error);
    if (panels == NULL) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{so}", "panels", panels));
    }
    print_panel_list(panels);
    json_decref(panels);
    return CLI_OK;
}

static int print_file(const struct cli *cli, const char *name)
{
    const char *text = icelcd_panel_builtin_text(name);
    if (text == NULL) {
        return cli_fail(cli, "%s: --file prints built-in panels only", name);
    }
    (void)fputs(text, stdout);
    return CLI_OK;
}

static int draw(const struct cli *cli, const struct icelcd_panel *panel,
                const struct icelcd_board *board, const char *path)
{
    struct cli_output output;
    struct icelcd_error error;
    if (!cli_output_open(cli, path, &output)) {
        return CLI_FAILED;
    }
    if (icelcd_board_draw(board, panel, output.stream, &error) != ICELCD_OK) {
        cli_output_discard(&output);
        return cli_error(cli, &error);
    }
    return cli_output_finish(cli, &output) ? CLI_OK : CLI_FAILED;
}

static int report(const struct cli *cli, const struct icelcd_panel *panel)
{
    struct icelcd_board board;
    struct icelcd_timing timing;
    struct icelcd_mode *mode;
    struct icelcd_error error;
    if (icelcd_board_plan(cli_value(cli, "board"), &panel, 1, &board, &error) != ICELCD_OK ||
        icelcd_timing_solve(panel, &board, &timing, &error) != ICELCD_OK ||
        icelcd_mode_new(panel, &board, NULL, &mode, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    cli_timing_remarks(cli, panel, &board);
    json_t *description = describe_panel_on_board(mode, &board, &timing);
    icelcd_mode_free(mode);
    const char *svg = cli_value(cli, "svg");
    const int status = svg != NULL ? draw(cli, panel, &board, svg) : CLI_OK;
    if (status == CLI_OK && (svg == NULL || strcmp(svg, "-") != 0)) {
        if (description == NULL || cli_flag(cli, "json")) {
            return cli_print_json(cli, description);
        }
        print_panel_on_board(description);
    }
    json_decref(description);
    return status;
}

static int run(struct cli *cli)
{
    const char *name = cli_operand(cli, 0) != NULL ? cli_operand(cli, 0) : cli_value(cli, "panel");
    const bool file = cli_flag(cli, "file");
    const bool svg = cli_flag(cli, "svg");
    if (name == NULL) {
        return file || svg ? cli_usage(cli, "--%s needs a PANEL", file ? "file" : "svg")
                           : list(cli);
    }
    if (file && svg) {
        return cli_usage(cli, "give --file or --svg, not both");
    }
    struct icelcd_panel *panel = cli_panel(cli, name);
    if (panel == NULL) {
        return CLI_FAILED;
    }
    const int status = file ? print_file(cli, name) : report(cli, panel);
    icelcd_panel_free(panel);
    return status;
}

const struct command cmd_panels = {
    .name = "panels",
    .summary = "List the built-in panels, or give one panel's timing and wiring",
    .operands = "[PANEL]",
    .description =
        "PANEL is a built-in name or a panel file. Its report has the timing that the "
        "controller will use, the best mode that fits, the pin for each signal, and what "
        "to beware of on that board. This is also the way to check a new panel file: "
        "the exit status is 1 if it cannot run there. It needs no board.",
    .max_operands = 1,
    .reports = true,
    .options = {(const struct cli_option[]){
        {"panel", 0, "PANEL", "The same as the operand"},
        {"board", 0, "BOARD", "The board or wiring; the default is icebreaker"},
        {"file", 0, NULL, "Print a built-in panel's file, with the sources of its figures"},
        {"svg", 0, "FILE", "Also draw the hook-up, with its buffers and pull-downs"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd panels", "List them"},
            {"icelcd panels stn-640x480-dual", "See where each wire goes"},
            {"icelcd panels sr16h005 --board upduino --svg hookup.svg", "Draw the wires"},
            {"icelcd panels --file stn-320x240 > mine.ini", "Start a file of your own"},
            {0},
        },
    .run = run,
};
