#include "sim/board/fault.h"

#include "sim/failure.h"
#include "sim/ticks.h"

#include <glib.h>
#include <math.h>

#define REQUIRED NAN
#define LONGEST_MS 1e6

/* When a fault can happen, and what happens with no @WHEN. */
enum timing {
    LASTING,    /* at any time, or else from power-on */
    EVENT,      /* at any time, or else as COMMAND starts */
    IN_STREAM,  /* after a number of bytes, which must be given */
    FROM_START, /* only from power-on */
    INJECTED    /* only with --inject */
};

static const struct syntax {
    const char *name, *unit; /* no unit, no value */
    double fallback, least, most;
    enum timing timing;
    const char *help;
} syntaxes[] = {
    [FAULT_FLIP] = {"flip", "P", REQUIRED, 0, 1, LASTING,
                    "each bit on MOSI and MISO flips with probability P"},
    [FAULT_MAX_SCK] = {"max-sck", "HZ", REQUIRED, 1, 1e9, LASTING,
                       "one bit in 100 flips while SCK is faster than this"},
    [FAULT_J29_OPEN] = {"j29-open", NULL, 0, 0, 0, LASTING, "the select does not reach the FPGA"},
    [FAULT_SLOW_MISO] = {"slow-miso", "NS", REQUIRED, 0, 200, LASTING,
                         "the FPGA's answer takes this much longer"},
    [FAULT_CDONE_CLAMPED] = {"cdone-clamped", NULL, 0, 0, 0, LASTING,
                             "CDONE reads low though the FPGA is configured"},
    [FAULT_NO_RESISTORS] = {"no-resistors", NULL, 0, 0, 0, LASTING,
                            "a closed FTDI chip overpowers a booting FPGA"},
    [FAULT_NO_PULL_DOWNS] = {"no-pull-downs", NULL, 0, 0, 0, LASTING,
                             "DISP and the bias float on when the FPGA is reset"},
    [FAULT_FLASH_AWAKE] = {"flash-awake", NULL, 0, 0, 0, FROM_START,
                           "the FPGA does not send its flash to sleep"},
    [FAULT_SHORT] = {"short", "BYTES", 64, 1, 65536, LASTING,
                     "replies come in random pieces of up to 64 bytes"},
    [FAULT_LATE] = {"late", "MS", 20, 0, LONGEST_MS, LASTING,
                    "replies come 20 ms late by the wall clock"},
    [FAULT_MUTE] = {"mute", NULL, 0, 0, 0, LASTING, "replies never come"},
    [FAULT_STALL] = {"stall", NULL, 0, 0, 0, IN_STREAM,
                     "the chip takes no more bytes from that program"},
    [FAULT_HOST_CRASH] = {"host-crash", NULL, 0, 0, 0, IN_STREAM,
                          "the program loses the board as if it were killed"},
    [FAULT_UNPLUG] = {"unplug", NULL, 0, 0, 0, IN_STREAM,
                      "the board is pulled out, and plugged in again"},
    [FAULT_BUSY] = {"busy", NULL, 0, 0, 0, FROM_START, "another program holds the interface"},
    [FAULT_NO_PERMISSION] = {"no-permission", NULL, 0, 0, 0, FROM_START,
                             "the device node is not writable"},
    [FAULT_NO_BOARD] = {"no-board", NULL, 0, 0, 0, FROM_START, "the board is not on USB"},
    [FAULT_UNCONFIGURED] = {"unconfigured", NULL, 0, 0, 0, LASTING,
                            "the FPGA does not load, and CDONE is low"},
    [FAULT_WRONG_BITSTREAM] = {"wrong-bitstream", NULL, 0, 0, 0, LASTING,
                               "another design runs, and sends noise on MISO"},
    [FAULT_WRONG_VERSION] = {"wrong-version", NULL, 0, 0, 0, LASTING, "VERSION reads 99"},
    [FAULT_RESET] = {"reset", "MS", 0.1, 0, LONGEST_MS, EVENT, "the button is held for 0.1 ms"},
    [FAULT_RELOAD] = {"reload", "MS", 70, 0, LONGEST_MS, EVENT,
                      "the FPGA loads again, and drives the bus for 70 ms"},
    [FAULT_LOCK_LOSS] = {"lock-loss", "MS", 1, 0, LONGEST_MS, EVENT,
                         "the PLL loses its lock and stops for 1 ms"},
    [FAULT_OSCILLATOR] = {"oscillator", "PERCENT", REQUIRED, -50, 50, LASTING,
                          "the FPGA's own oscillator is this far out; or slow, or fast"},
    [FAULT_STUCK_BIT] = {"stuck-bit", "ADDRESS", 1000, 0, (1 << 20) - 1, LASTING,
                         "bit 0 of the memory's byte 1000 is stuck at 1"},
    [FAULT_STARVE] = {"starve", "MS", 20, 0.01, 25, LASTING,
                      "the memory stops for 20 ms in every 40"},
    [FAULT_MODE] = {"mode", "N", REQUIRED, 0, 3, EVENT, "the mode pins change to N"},
    [FAULT_WAIT] = {"wait", "MS", REQUIRED, 0, LONGEST_MS, INJECTED,
                    "simulated time passes; only with --inject"},
    [FAULT_PULL_OUT] = {"pull-out", NULL, 0, 0, 0, INJECTED,
                        "the board leaves USB; only with --inject"},
    [FAULT_PLUG_IN] = {"plug-in", NULL, 0, 0, 0, INJECTED,
                       "it comes back at a new address; only with --inject"},
};

/* Returns what follows the number, or NULL if there is none within the range. */
static const char *parse_number(const char *text, double least, double most, double *number)
{
    const char *end = icelcd_number_scan(
        text, ICELCD_NUMBER_SIGN | ICELCD_NUMBER_POINT | ICELCD_NUMBER_EXPONENT, number);
    return end && *number >= least && *number <= most ? end : NULL;
}

static bool parse_value(const struct syntax *syntax, const char *text, struct fault *fault,
                        struct icelcd_error *error)
{
    fault->value = syntax->fallback;
    if (!syntax->unit) {
        return !text || USAGE(error, "the fault %s takes no value", syntax->name);
    }
    if (fault->kind == FAULT_OSCILLATOR && text &&
        (strcmp(text, "slow") == 0 || strcmp(text, "fast") == 0)) {
        fault->value = text[0] == 's' ? -INFINITY : INFINITY;
        return true;
    }
    const char *rest = text ? parse_number(text, syntax->least, syntax->most, &fault->value) : "";
    if (!rest || *rest || isnan(fault->value)) {
        return USAGE(error, "the fault %s=%s needs a number from %.10g to %.10g%s", syntax->name,
                     syntax->unit, syntax->least, syntax->most,
                     fault->kind == FAULT_OSCILLATOR ? ", or slow or fast" : "");
    }
    return true;
}

static bool parse_when(const char *text, struct fault *fault)
{
    static const struct {
        const char *suffix;
        uint64_t ticks;
    } units[] = {{"us", TICKS_PER_US}, {"ms", TICKS_PER_MS}, {"s", TICKS_PER_S}};
    double number;
    const char *suffix = parse_number(text, 0, 1e15, &number);
    for (size_t i = 0; suffix && i < G_N_ELEMENTS(units); i++) {
        const double ticks = number * (double)units[i].ticks;
        if (strcmp(suffix, units[i].suffix) == 0 && ticks <= LONGEST_MS * (double)TICKS_PER_MS) {
            fault->trigger = AT_TIME;
            fault->when = (uint64_t)ticks;
            return true;
        }
    }
    if (!suffix || *suffix) {
        return false;
    }
    fault->trigger = AT_BYTE;
    fault->when = (uint64_t)number;
    return true;
}

static bool parse_trigger(const struct syntax *syntax, const char *text, bool injected,
                          struct fault *fault, struct icelcd_error *error)
{
    const char *name = syntax->name;
    fault->trigger = injected || syntax->timing == EVENT ? AT_TIME : AT_POWER_ON;
    if (text && !parse_when(text, fault)) {
        return USAGE(error, "%s@%s: give a number of bytes, or a time in us, ms or s", name, text);
    }
    if (syntax->timing == FROM_START && fault->trigger != AT_POWER_ON) {
        return USAGE(error, "the fault %s can only be there from the start", name);
    }
    if (syntax->timing == INJECTED && (!injected || text)) {
        return USAGE(error, "%s is only for --inject, with no @", name);
    }
    if (syntax->timing == IN_STREAM && fault->trigger != AT_BYTE && (text || !injected)) {
        return USAGE(error, "the fault %s needs a number of bytes, as in %s@5000", name, name);
    }
    return true;
}

static char *cut_at(char *text, char separator)
{
    char *found = strchr(text, separator);
    if (found) {
        *found++ = '\0';
    }
    return found;
}

bool fault_parse(const char *spec, bool injected, struct fault *fault, struct icelcd_error *error)
{
    g_autofree char *name = g_strdup(spec);
    const char *when = cut_at(name, '@');
    const char *value = cut_at(name, '=');
    for (size_t i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        if (strcmp(name, syntaxes[i].name) == 0) {
            *fault = (struct fault){.kind = (enum fault_kind)i};
            return parse_value(&syntaxes[i], value, fault, error) &&
                   parse_trigger(&syntaxes[i], when, injected, fault, error);
        }
    }
    return USAGE(error, "there is no fault '%s'", name);
}

bool fault_suits(const struct fault *fault, const struct icelcd_board *wiring,
                 struct icelcd_error *error)
{
    const bool has_pll = icelcd_board_facts(wiring)->has_pll;
    switch (fault->kind) {
    case FAULT_MODE:
        return wiring->boot_lists > 1 || FAILED(error, "%s has no mode pins", wiring->name);
    case FAULT_OSCILLATOR:
        return !has_pll ||
               FAILED(error, "%s runs from a PLL, not from the FPGA's oscillator", wiring->name);
    case FAULT_LOCK_LOSS:
        return has_pll || FAILED(error, "%s has no PLL to lose its lock", wiring->name);
    case FAULT_STUCK_BIT:
        return fault->value < wiring->memory_bytes ||
               FAILED(error, "stuck-bit=%.0f is past the memory of %s", fault->value, wiring->name);
    default:
        return true;
    }
}

void fault_print_help(FILE *stream)
{
    for (size_t i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        const struct syntax *syntax = &syntaxes[i];
        const bool optional = syntax->unit && !isnan(syntax->fallback);
        g_autofree char *form =
            g_strconcat(syntax->name, optional ? "[" : "", syntax->unit ? "=" : "",
                        syntax->unit ? syntax->unit : "", optional ? "]" : "",
                        syntax->timing == IN_STREAM ? "@BYTES" : "", NULL);
        fprintf(stream, "  %-22s%s\n", form, syntax->help);
    }
}
