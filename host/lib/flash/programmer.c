#include "programmer.h"

#include "tool.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

struct progress {
    const struct icelcd_flash_options *options;
    enum icelcd_flash_step step;
    uint32_t percent;
};

static bool is_alone(void)
{
    struct icelcd_usb *list = NULL;
    const bool alone =
        icelcd_usb_list(&list, NULL) == ICELCD_OK && list != NULL && list->next == NULL;
    icelcd_usb_free(list);
    return alone;
}

enum icelcd_status icelcd_programmer_choose(const char *wanted, const struct icelcd_usb *usb,
                                            const struct icelcd_board_facts *facts,
                                            struct programmer *programmer,
                                            struct icelcd_error *error)
{
    if (wanted == NULL) {
        const bool other = !icelcd_tool_exists("iceprog") && icelcd_tool_exists("openFPGALoader");
        wanted = other ? "openFPGALoader" : "iceprog";
    }
    const char *slash = strrchr(wanted, '/');
    const char *name = slash != NULL ? slash + 1 : wanted;
    *programmer = (struct programmer){wanted, strcmp(name, "iceprog") == 0, usb, facts->cable};
    if (!programmer->is_iceprog && strcmp(name, "openFPGALoader") != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "the programmer must be iceprog or openFPGALoader, not '%s'", wanted);
    }
    if (!icelcd_tool_exists(wanted)) {
        return FAIL(error, ICELCD_ERROR_FILE,
                    "%s is not installed; Debian has iceprog in fpga-icestorm, and openFPGALoader "
                    "in openfpgaloader",
                    wanted);
    }
    if (!programmer->is_iceprog && *usb->serial == '\0' && !is_alone()) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "board %s has no serial for openFPGALoader to go by; use iceprog, or unplug "
                    "the other boards",
                    usb->address);
    }
    return ICELCD_OK;
}

/* Both programs name each step, and then print lines that end like " 45%" or " 45.00%". */
static void follow(void *context, const char *line)
{
    struct progress *progress = context;
    struct progress now = *progress;
    if (now.step == ICELCD_FLASH_WRITE &&
        (strncmp(line, "reading..", 9) == 0 || strstr(line, "Verifying") != NULL)) {
        now = (struct progress){progress->options, ICELCD_FLASH_VERIFY, 0};
    }
    const char *number = strchr(line, '%');
    double percent = 0;
    while (number != NULL && number > line &&
           (isdigit((unsigned char)number[-1]) || number[-1] == '.')) {
        number--;
    }
    if (number != NULL && strstr(line, "Erasing") == NULL &&
        icelcd_number_scan(number, ICELCD_NUMBER_POINT, &percent) != NULL && percent <= 100 &&
        percent > now.percent) {
        now.percent = (uint32_t)percent;
    }
    if (now.step != progress->step || now.percent != progress->percent) {
        *progress = now;
        now.options->progress(now.options->context, now.step, now.percent);
    }
}

enum icelcd_status icelcd_programmer_write(const struct programmer *programmer,
                                           const uint8_t *bytes, size_t size,
                                           const struct icelcd_flash_options *options,
                                           struct icelcd_error *error)
{
    struct scratch file = {0};
    enum icelcd_status status = icelcd_scratch_open(&file, error);
    if (status == ICELCD_OK) {
        status = icelcd_scratch_write(&file, bytes, size, error);
    }
    const char *address = programmer->usb->address;
    const char *serial = programmer->usb->serial;
    char node[16];
    (void)snprintf(node, sizeof node, "d:%.3s/%.3s", address, address + 4);
    const char *const iceprog[] = {programmer->program, "-d", node, file.path, NULL};
    /* clang-format off */
    const char *const loader[] = {
        programmer->program, "--board", "ice40_generic", "--cable", programmer->cable, "--verify",
        "--file-type", "bin", file.path, *serial != '\0' ? "--ftdi-serial" : NULL, serial, NULL};
    /* clang-format on */
    struct progress progress = {options, ICELCD_FLASH_WRITE, 0};
    const struct tool tool = {.words = programmer->is_iceprog ? iceprog : loader,
                              .hear = options->progress != NULL ? follow : NULL,
                              .context = &progress};
    if (status == ICELCD_OK) {
        status = icelcd_tool_run(&tool, ICELCD_ERROR_LINK, error);
    }
    icelcd_scratch_close(&file);
    return status;
}
