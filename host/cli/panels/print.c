#include "describe.h"

#include <string.h>

static const char *text(const json_t *object, const char *key)
{
    const char *value = json_string_value(json_object_get(object, key));
    return value != NULL ? value : "";
}

static double number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

struct words {
    char size[32];
    char lines[32];
};

static struct words words_for(const json_t *panel)
{
    struct words words;
    const double bus = number(panel, "bus");
    (void)snprintf(words.size, sizeof words.size, "%gx%g", number(panel, "width"),
                   number(panel, "height"));
    if (strcmp(text(panel, "scan"), "dual") == 0) {
        (void)snprintf(words.lines, sizeof words.lines, "%g+%g", bus, bus);
    } else {
        const double colour_lines = strcmp(text(panel, "interface"), "parallel") == 0 ? 18 : 6;
        (void)snprintf(words.lines, sizeof words.lines, "%g", bus != 0 ? bus : colour_lines);
    }
    return words;
}

void print_panel_list(const json_t *panels)
{
    printf("%-19s %-7s %-9s %-6s %-4s %s\n", "NAME", "TYPE", "SIZE", "LINES", "HZ", "DESCRIPTION");
    for (size_t i = 0; i < json_array_size(panels); i++) {
        const json_t *panel = json_array_get(panels, i);
        const struct words words = words_for(panel);
        printf("%-19s %-7s %-9s %-6s %-4.0f %s\n", text(panel, "name"), text(panel, "type"),
               words.size, words.lines, number(panel, "frame_hz"), text(panel, "description"));
    }
}

static void print_timing(const json_t *timing, bool tft)
{
    const double period_ns = number(timing, "cp_period_ns");
    printf("  frame     %.2f Hz, %g lines\n", number(timing, "frame_hz"), number(timing, "lines"));
    printf("  line      %.2f us, %g clocks with data\n", number(timing, "line_us"),
           number(timing, "data_clocks"));
    printf("  %-9s %.3f MHz, %.0f ns; data set-up %.0f ns, hold %.0f ns\n", tft ? "PCLK" : "CP",
           1000 / period_ns, period_ns, number(timing, "setup_ns"), number(timing, "hold_ns"));
    if (tft) {
        printf("  across    front porch %g, sync %g, back porch %g clocks\n",
               number(timing, "h_front"), number(timing, "h_sync"), number(timing, "h_back"));
        printf("  down      front porch %g, sync %g, back porch %g lines\n",
               number(timing, "v_front"), number(timing, "v_sync"), number(timing, "v_back"));
    } else {
        printf("  LP        %.0f ns, then %.0f ns to the first CP\n", number(timing, "lp_high_ns"),
               number(timing, "lp_to_cp_ns"));
        printf("  M         reverses each frame");
        if (number(timing, "m_lines") != 0) {
            printf(", and every %g lines", number(timing, "m_lines"));
        }
        printf("\n");
    }
    printf("  power     %.0f ms between steps; the signals run on for %.0f ms\n",
           number(timing, "power_step_ms"), number(timing, "power_decay_ms"));
}

static void print_mode(const json_t *mode, double memory_bytes)
{
    printf("  best mode %s: %.0f of %.0f bytes, %s\n", text(mode, "summary"),
           number(mode, "page_bytes"), memory_bytes,
           number(mode, "pages") > 1 ? "two pages" : "one page");
}

static void print_wiring(const json_t *wiring)
{
    if (json_array_size(wiring) == 0) {
        printf("  none: this board is virtual\n");
        return;
    }
    for (size_t i = 0; i < json_array_size(wiring); i++) {
        const json_t *wire = json_array_get(wiring, i);
        const char *note = text(wire, "note");
        printf("  %-9s %-*s%s\n", text(wire, "signal"), note[0] != '\0' ? 13 : 0, text(wire, "pin"),
               note);
    }
    printf("The pins are 3.3 V. Join the grounds, and put HCT buffers before a 5 V panel.\n");
}

static void print_cautions(const json_t *cautions)
{
    for (size_t i = 0; i < json_array_size(cautions); i++) {
        printf("%s  - %s\n", i == 0 ? "\nBefore you wire it\n" : "",
               json_string_value(json_array_get(cautions, i)));
    }
}

void print_panel_on_board(const json_t *description)
{
    const json_t *panel = json_object_get(description, "panel");
    const struct words words = words_for(panel);
    const char *about = text(panel, "description");
    printf("%s%s%s\n", text(panel, "name"), about[0] != '\0' ? ": " : "", about);
    printf("  %s, %s, %s data lines, %.4g Hz\n", text(panel, "type"), words.size, words.lines,
           number(panel, "frame_hz"));
    printf("\nTiming on %s\n", text(description, "board"));
    printf("  core      %.5g MHz\n", number(description, "clock_mhz"));
    print_timing(json_object_get(description, "timing"), strcmp(text(panel, "type"), "tft") == 0);
    print_mode(json_object_get(description, "best_mode"), number(description, "memory_bytes"));
    printf("\nWiring\n");
    print_wiring(json_object_get(description, "wiring"));
    print_cautions(json_object_get(description, "cautions"));
}
