#include "../shell/cli.h"

#include <inttypes.h>
#include <stdarg.h>

enum {
    LINK_TEST_BYTES = 4000,
    LINK_TEST_PASSES = 16
};

struct doctor {
    struct cli *cli;
    struct icelcd_device *device;
    json_t *checks;
    enum icelcd_dark dark;
};

/* Returns `ok`. The finding of a failed check also says what to do. */
__attribute__((format(printf, 4, 5))) static bool find(struct doctor *doctor, const char *check,
                                                       bool ok, const char *format, ...)
{
    char finding[700];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(finding, sizeof finding, format, arguments);
    va_end(arguments);
    (void)json_array_append_new(doctor->checks, json_pack("{ss sb so?}", "check", check, "ok", ok,
                                                          "finding", json_string(finding)));
    if (!cli_flag(doctor->cli, "json")) {
        printf("%-4s  %-10s  %s\n", ok ? "ok" : "FAIL", check, finding);
        (void)fflush(stdout);
    }
    if (!ok) {
        (void)cli_fail(doctor->cli, "the %s check failed", check);
    }
    return ok;
}

static bool check_opening(struct doctor *doctor)
{
    static const char *const steps[ICELCD_STEP_DONE][2] = {
        [ICELCD_STEP_FIND] = {"usb", "a board is plugged in"},
        [ICELCD_STEP_PERMISSION] = {"permission", "it may be opened"},
        [ICELCD_STEP_CLAIM] = {"interface", "no other program holds it"},
        [ICELCD_STEP_ENGINE] = {"ftdi", "its FTDI chip answers"},
        [ICELCD_STEP_CDONE] = {"cdone", "the FPGA is configured"},
        [ICELCD_STEP_SELECT] = {"select", "the FPGA answers when it is selected"},
        [ICELCD_STEP_IDENTITY] = {"bitstream", "it runs icelcd, in a version that this one knows"},
    };
    struct icelcd_error error;
    enum icelcd_open_step failed = ICELCD_STEP_DONE;
    (void)cli_probe_device(doctor->cli, &doctor->device, &failed, &error);
    for (enum icelcd_open_step step = ICELCD_STEP_FIND; step < ICELCD_STEP_DONE; step++) {
        if (!find(doctor, steps[step][0], step != failed, "%s",
                  step != failed ? steps[step][1] : error.message)) {
            return false;
        }
    }
    return true;
}

static enum icelcd_status read_only_traffic(struct icelcd_device *device,
                                            struct icelcd_error *error)
{
    uint8_t bytes[LINK_TEST_BYTES];
    const uint32_t memory = icelcd_device_identity(device)->memory_bytes;
    enum icelcd_status status = ICELCD_OK;
    for (int pass = 0;
         status == ICELCD_OK && pass < LINK_TEST_PASSES && !icelcd_device_is_noisy(device);
         pass++) {
        status = icelcd_memory_read(device, 0, bytes, memory < sizeof bytes ? memory : sizeof bytes,
                                    error);
    }
    return status;
}

static bool check_link(struct doctor *doctor)
{
    const struct icelcd_link_stats *stats = icelcd_device_stats(doctor->device);
    if (!icelcd_device_is_noisy(doctor->device)) {
        return find(doctor, "link", true, "no errors in %" PRIu64 " packets at %g MHz",
                    stats->packets, stats->write_hz / 1e6);
    }
    return find(doctor, "link", false,
                "link errors: %" PRIu64 " of %" PRIu64 " packets and %" PRIu64
                " replies were damaged. They are sent again, so nothing is lost but speed. Shorten "
                "the SPI wires, check the ground, and keep the backlight's inverter away",
                stats->damaged_packets, stats->packets, stats->damaged_replies);
}

/* The memory test is also the traffic by which the link is judged. */
static bool check_link_and_memory(struct doctor *doctor)
{
    const struct icelcd_identity *identity = icelcd_device_identity(doctor->device);
    const bool shared = ICELCD_FIELD(identity->features, FEATURES_EXT_PORT);
    const bool skip = cli_flag(doctor->cli, "no-memory") || shared;
    struct icelcd_error error;
    const enum icelcd_status status = skip ? read_only_traffic(doctor->device, &error)
                                           : icelcd_memory_test(doctor->device, &error);
    if (status != ICELCD_OK && status != ICELCD_ERROR_MISMATCH) {
        return find(doctor, "link", false, "%s", error.message);
    }
    if (!check_link(doctor)) {
        return false;
    }
    if (skip) {
        return find(doctor, "memory", true, "not tested%s",
                    shared ? ", because a processor on the second port may be using it" : "");
    }
    if (status != ICELCD_OK) {
        return find(doctor, "memory", false,
                    "%s. Check the supply and any SRAM's solder joints, or try another board",
                    error.message);
    }
    return find(doctor, "memory", true, "%u bytes hold what is written", identity->memory_bytes);
}

/* A panel that is starting is wanted on already, so switching it on only waits for it. */
static bool check_power(struct doctor *doctor)
{
    struct icelcd_error error;
    enum icelcd_status status = icelcd_device_darkness(doctor->device, &doctor->dark, &error);
    if (status == ICELCD_OK && doctor->dark == ICELCD_DARK_STARTING) {
        status = icelcd_device_power(doctor->device, true, &error);
        if (status == ICELCD_OK) {
            status = icelcd_device_darkness(doctor->device, &doctor->dark, &error);
        }
    }
    if (status != ICELCD_OK) {
        return find(doctor, "power", false, "%s", error.message);
    }
    if (doctor->dark == ICELCD_DARK_FAULT || doctor->dark == ICELCD_DARK_HELD ||
        doctor->dark == ICELCD_DARK_OFF) {
        return find(doctor, "power", false, "%s", icelcd_dark_advice(doctor->dark));
    }
    return find(doctor, "power", true, "the panel is on, and frames are going out");
}

/* A board starts with a black picture, so that is no fault. */
static bool check_picture(struct doctor *doctor)
{
    return find(doctor, "picture",
                doctor->dark == ICELCD_DARK_NONE || doctor->dark == ICELCD_DARK_PICTURE, "%s",
                icelcd_dark_advice(doctor->dark));
}

static bool check_underruns(struct doctor *doctor)
{
    struct icelcd_error error;
    uint8_t underruns = 0;
    if (icelcd_register_read(doctor->device, ICELCD_REG_UNDERRUNS, &underruns, &error) !=
        ICELCD_OK) {
        return find(doctor, "underruns", false, "%s", error.message);
    }
    if (underruns == 0) {
        return find(doctor, "underruns", true, "none");
    }
    return find(doctor, "underruns", false,
                "the memory fell behind the panel in %u%s frames. Use --layout planes, fewer "
                "levels or a lower frame_hz, then clear the count with `icelcd poke CONTROL %u`",
                underruns, underruns == UINT8_MAX ? " or more" : "",
                ICELCD_CONTROL_CLEAR_UNDERRUNS_MASK);
}

static int run(struct cli *cli)
{
    struct doctor doctor = {.cli = cli, .checks = json_array()};
    const bool ok = check_opening(&doctor) && check_link_and_memory(&doctor) &&
                    check_power(&doctor) && check_underruns(&doctor) && check_picture(&doctor);
    int status = CLI_OK;
    if (cli_flag(cli, "json")) {
        status = cli_print_json(cli, json_pack("{sb sO}", "ok", ok, "checks", doctor.checks));
    } else if (ok && doctor.dark == ICELCD_DARK_PICTURE) {
        printf("\nThe board is well, and has nothing to show yet.\n");
    } else if (ok) {
        printf("\nThe board is well. If the glass stays blank, check its wiring (`icelcd panels "
               "PANEL`),\nits bias voltage and its backlight.\n");
    }
    json_decref(doctor.checks);
    return ok ? status : CLI_FAILED;
}

const struct command cmd_doctor = {
    .name = "doctor",
    .summary = "Find out why nothing shows",
    .description =
        "Goes through USB, permission, the interface, the FTDI chip, CDONE, the select line, "
        "the bitstream and its version, link errors, the memory, the power state, "
        "underruns, and whether the pins carry a picture. It stops at the first that fails, says "
        "what to do, and exits with 1.\n"
        "The memory test inverts each part for a moment and puts it back, so the picture may "
        "flicker but is kept, even if doctor is killed. It is left out where a processor shares "
        "the memory.",
    .reports = true,
    .options = {(const struct cli_option[]){
        {"no-memory", 0, NULL, "Leave out the memory test, and write nothing to the memory"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd doctor", "Check everything"},
            {"icelcd doctor --json | jq '.checks[-1]'", "Get the last finding"},
            {0},
        },
    .run = run,
};
