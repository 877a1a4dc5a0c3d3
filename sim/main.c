/* icelcd-sim: runs a command with a simulated board on its USB, and records the panel. */
#include "sim/command.h"
#include "sim/failure.h"
#include "sim/inject.h"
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

/* Records the panel and writes the outputs. `violations` gets their number. */
static bool finish(struct desk *desk, const struct options *options, size_t *violations,
                   struct icelcd_error *error)
{
    board_record(desk->boards[0]);
    if (!desk_check(desk, error) ||
        !glass_finish(connector_last_glass(&desk->boards[0]->connector), error)) {
        return false;
    }
    json_t *report = report_make(desk, options);
    *violations = report_print_violations(report, stderr);
    const bool written = !options->report || write_report(report, options->report, error);
    json_decref(report);
    return written;
}

static int simulate(const struct options *options)
{
    struct icelcd_error error;
    if (options->report && !can_write(options->report, &error)) {
        return complain(&error, EXIT_FAILURE);
    }
    testbed_choose_folder();
    struct desk desk;
    int status = EXIT_SUCCESS;
    size_t violations = 0;
    const bool done = desk_open(&desk, options, &error) &&
                      command_run(&desk, options, &status, &error) &&
                      finish(&desk, options, &violations, &error);
    desk_close(&desk);
    if (!done) {
        complain(&error, EXIT_FAILURE);
    }
    return status != EXIT_SUCCESS ? status
           : !done                ? EXIT_FAILURE
           : violations > 0       ? EXIT_VIOLATION
                                  : EXIT_SUCCESS;
}

static int inject(const struct options *options)
{
    struct icelcd_error error;
    for (size_t i = 0; i < options->injection_count; i++) {
        if (!inject_send(options->injections[i], &error)) {
            return complain(&error, EXIT_FAILURE);
        }
    }
    return EXIT_SUCCESS;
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
    return options.injection_count > 0 ? inject(&options) : simulate(&options);
}
