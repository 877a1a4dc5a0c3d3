/* icelcd-sim: runs a command with a simulated board on its USB, and records the panel. */
#include "sim/command.h"
#include "sim/failure.h"
#include "sim/inject.h"
#include "sim/replay/replay.h"
#include "sim/report.h"
#include "sim/usb/testbed.h"

#include <unistd.h>

static int complain(const struct icelcd_error *error, int status)
{
    fprintf(stderr, "icelcd-sim: %s%s\n", error->message,
            status == EXIT_USAGE ? " (see icelcd-sim --help)" : "");
    return status;
}

/* A run can be long, so a report that cannot be written is refused before it starts. */
static bool can_write(const char *path, struct icelcd_error *error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
        return FAILED(error, "%s: %s", path, g_strerror(EISDIR));
    }
    return access(path, W_OK) == 0 || (errno == ENOENT && access(folder, W_OK) == 0) ||
           FAILED(error, "%s: %s", path, g_strerror(errno));
}

static bool write_report(const json_t *report, const char *path, struct icelcd_error *error)
{
    FILE *file = fopen(path, "we");
    if (!file) {
        return FAILED(error, "%s: %s", path, g_strerror(errno));
    }
    const bool written = json_dumpf(report, file, JSON_INDENT(2) | JSON_REAL_PRECISION(12)) == 0 &&
                         fputc('\n', file) != EOF;
    return (fclose(file) == 0 && written) || FAILED(error, "%s: %s", path, g_strerror(errno));
}

/* Takes over the report. Returns the exit status. */
static int conclude(json_t *report, const struct options *options)
{
    struct icelcd_error error;
    const size_t violations = report_print_violations(report, stderr);
    const bool written = !options->report || write_report(report, options->report, &error);
    json_decref(report);
    return !written         ? complain(&error, EXIT_FAILURE)
           : violations > 0 ? EXIT_VIOLATION
                            : EXIT_SUCCESS;
}

static int simulate(const struct options *options)
{
    struct icelcd_error error;
    testbed_choose_folder();
    struct desk desk;
    int command_status = EXIT_SUCCESS;
    const bool done = desk_open(&desk, options, &error) &&
                      command_run(&desk, options, &command_status, &error) &&
                      desk_finish(&desk, &error);
    const int status =
        done ? conclude(report_make(&desk, options), options) : complain(&error, EXIT_FAILURE);
    desk_close(&desk);
    return command_status != EXIT_SUCCESS ? command_status : status;
}

static int replay(const struct options *options)
{
    struct icelcd_error error;
    json_t *report = replay_run(options, stdout, &error);
    return report != NULL ? conclude(report, options) : complain(&error, EXIT_FAILURE);
}

static int reach_running_board(const struct options *options)
{
    struct icelcd_error error;
    bool done = true;
    for (size_t i = 0; done && i < options->injection_count; i++) {
        done = inject_fault(options->injections[i], &error);
    }
    if (done && options->snapshot) {
        done = inject_snapshot(options->outputs.png, options->outputs.preview, &error);
    }
    return done ? EXIT_SUCCESS : complain(&error, EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    struct options options;
    struct icelcd_error error;
    if (!options_parse(argc, argv, &options, &error)) {
        return complain(&error, EXIT_USAGE);
    }
    if (options.help) {
        options_print_help(stdout);
        return EXIT_SUCCESS;
    }
    if (options.version) {
        printf("icelcd-sim %s\n", icelcd_version());
        return EXIT_SUCCESS;
    }
    if (options.injection_count > 0 || options.snapshot) {
        return reach_running_board(&options);
    }
    if (options.report && !can_write(options.report, &error)) {
        return complain(&error, EXIT_FAILURE);
    }
    return options.replay ? replay(&options) : simulate(&options);
}
