#include "refusal.h"

#include "../error.h"
#include "board.h"
#include "geometry.h"
#include "rates.h"
#include "search.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The rates that are tried as an offer, in tenths of a hertz from the limit inwards. */
#define OFFERS 40

/* The clocks that are tried for a design of the user's own. */
#define LEAST_CORE_MHZ 12
#define MOST_CORE_MHZ 200

struct refusal {
    const struct icelcd_panel *panel;
    const struct fit *fit;
    bool clock_is_fixed; /* Else the fit is the nearest over every clock of `name`. */
    const char *name;
    struct icelcd_error words;
};

__attribute__((format(printf, 2, 3))) static void say(struct refusal *refusal, const char *format,
                                                      ...)
{
    char *text = refusal->words.message;
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, sizeof refusal->words.message - used, format, arguments);
    va_end(arguments);
}

static const char *spelt(const struct refusal *refusal, enum key_id key)
{
    return icelcd_key_spelt(refusal->panel, key);
}

static void say_board(struct refusal *refusal)
{
    const struct icelcd_board *board = &refusal->fit->board;
    say(refusal, "%s", board->name);
    if (refusal->clock_is_fixed) {
        say(refusal, ", with its core at %.5g MHz,", board->clock_hz / 1e6);
    }
}

static void say_rate(struct refusal *refusal)
{
    const struct icelcd_panel *panel = refusal->panel;
    if (panel->pclk_mhz > 0) {
        say(refusal, "%s", spelt(refusal, KEY_PCLK));
    } else {
        say(refusal, "%s = %g", spelt(refusal, KEY_FRAME_HZ), panel->frame_hz);
    }
}

static void say_too_fast(struct refusal *refusal)
{
    const struct fit *fit = refusal->fit;
    const bool tft = panel_is_tft(refusal->panel);
    say_rate(refusal);
    if (fit->key != KEY_OF_CONTROLLER) {
        say(refusal, " is too fast for %s", spelt(refusal, fit->key));
    }
    if (fit->key >= KEY_MIN_LP_HIGH && fit->key <= KEY_MIN_LINE) {
        return;
    }
    say(refusal, "%s needs a %s clock of %.4g MHz, but ",
        fit->key != KEY_OF_CONTROLLER ? ": it" : "", tft ? "pixel" : "data", fit->needed / 1e6);
    say_board(refusal);
    say(refusal, " gives at most %.4g MHz%s", fit->most / 1e6,
        fit->key != KEY_OF_CONTROLLER ? " within that limit" : "");
}

static void say_no_division(struct refusal *refusal)
{
    const struct icelcd_panel *panel = refusal->panel;
    if (!panel_is_tft(panel)) {
        say(refusal, "no whole line gives a rate near %s, between %s and %s; widen that range",
            spelt(refusal, KEY_FRAME_HZ), spelt(refusal, KEY_MIN_FRAME_HZ),
            spelt(refusal, KEY_MAX_FRAME_HZ));
        return;
    }
    say_rate(refusal);
    say(refusal, " needs a pixel clock of %.4g MHz, but ",
        panel->frame_hz * panel_h_total(panel) * panel_v_total(panel) / 1e6);
    say_board(refusal);
    say(refusal, " makes none near it that keeps the panel's limits");
}

static void say_count(struct refusal *refusal, const char *what)
{
    say(refusal, "%.0f %s, but %s counts only %.0f", refusal->fit->needed, what,
        refusal->fit->board.name, refusal->fit->most);
}

static void say_snag(struct refusal *refusal)
{
    const struct icelcd_panel *panel = refusal->panel;
    const struct fit *fit = refusal->fit;
    say(refusal, "%s: ", panel->name);
    switch (fit->snag) {
    case SNAG_SIGNALS:
        (void)icelcd_board_check(&fit->board, panel, &refusal->words);
        break;
    case SNAG_MEMORY:
        say(refusal, "no mode fits: one bit a dot needs %.0f bytes of memory, but %s has %.0f",
            fit->needed, fit->board.name, fit->most);
        break;
    case SNAG_NO_BLANKING:
        say(refusal, "a line needs at least one clock with no data, but %s, %s and %s are all 0",
            spelt(refusal, KEY_H_FRONT), spelt(refusal, KEY_H_SYNC), spelt(refusal, KEY_H_BACK));
        break;
    case SNAG_NO_PAUSE:
        say(refusal,
            "the porches leave %.0f pixel clocks between frames, but %s needs %.0f; raise %s",
            fit->most, fit->board.name, fit->needed, spelt(refusal, KEY_V_FRONT));
        break;
    case SNAG_SHORT_SYNC:
        say(refusal, "%s is 0, but this bitstream of %s needs at least 1", spelt(refusal, fit->key),
            fit->board.name);
        break;
    case SNAG_V_START:
        say(refusal, "%s and %s come to ", spelt(refusal, KEY_V_SYNC), spelt(refusal, KEY_V_BACK));
        say_count(refusal, "lines");
        break;
    case SNAG_LINES:
        say(refusal, "%s makes a frame of ", spelt(refusal, KEY_HEIGHT));
        say_count(refusal, "lines");
        break;
    case SNAG_H_START:
        say(refusal, "%s and %s take ",
            spelt(refusal, panel_is_tft(panel) ? KEY_H_SYNC : KEY_MIN_LP_HIGH),
            spelt(refusal, panel_is_tft(panel) ? KEY_H_BACK : KEY_MIN_LP_TO_CP));
        say_count(refusal, "clocks before the data");
        break;
    case SNAG_SLOTS:
        say(refusal, "%s makes a line of ", spelt(refusal, KEY_WIDTH));
        say_count(refusal, "data clocks");
        break;
    case SNAG_TOLERANCE:
        say(refusal, "%s and %s allow only %g to %g Hz, but the clock of %s may be %g %% off",
            spelt(refusal, KEY_MIN_FRAME_HZ), spelt(refusal, KEY_MAX_FRAME_HZ), panel->min_frame_hz,
            panel->max_frame_hz, fit->board.name, fit->needed * 100);
        break;
    case SNAG_SLOW_SLOT:
        say(refusal, "%s needs a slower data clock than the controller's slowest, of %.0f ns",
            spelt(refusal, fit->key), fit->most);
        break;
    case SNAG_TOO_SLOW:
        say_rate(refusal);
        say(refusal, " gives frames of %.0f ms, longer than the controller's watchdog allows",
            1000 / panel->frame_hz);
        break;
    case SNAG_TOO_FAST:
        say_too_fast(refusal);
        break;
    case SNAG_NO_DIVISION:
        say_no_division(refusal);
        break;
    case SNAG_POWER:
        say(refusal, "%s is %g ms, which is more than 256 frames; it can be at most %.0f ms",
            spelt(refusal, fit->key), fit->needed, floor(fit->most));
        break;
    case SNAG_NONE:
        break;
    }
}

static bool runs_at(const struct refusal *refusal, double frame_hz)
{
    struct icelcd_panel changed = *refusal->panel;
    const struct icelcd_panel *panels[] = {&changed};
    struct fit fit;
    return icelcd_rates_change(&changed, frame_hz) &&
           (refusal->clock_is_fixed ? icelcd_fit(&changed, &refusal->fit->board, &fit)
                                    : icelcd_search(refusal->name, panels, 1, &fit));
}

/* A TFT is offered a lower rate only where its own limit stands in the way. */
static void offer_rate(struct refusal *refusal)
{
    const struct icelcd_panel *panel = refusal->panel;
    const struct fit *fit = refusal->fit;
    const bool too_fast = fit->snag == SNAG_TOO_FAST;
    const bool slows_tft = too_fast && panel_is_tft(panel);
    if ((too_fast || fit->snag == SNAG_TOO_SLOW) && panel->pclk_mhz == 0 &&
        !(slows_tft && fit->key == KEY_OF_CONTROLLER)) {
        const double limit =
            too_fast ? floor(10 * fit->frame_hz * fit->most / fit->needed) : ceil(10 * fit->needed);
        for (int step = 0; step < OFFERS; step++) {
            const double hz = (too_fast ? limit - step : limit + step) / 10;
            if (runs_at(refusal, hz)) {
                say(refusal, "; the %s that is possible is %.1f Hz", too_fast ? "most" : "least",
                    hz);
                break;
            }
        }
    }
    if (slows_tft) {
        say(refusal, "; beware that a TFT may stay white at a slower clock than its own");
    }
}

static bool offer_flash(struct refusal *refusal)
{
    const struct icelcd_board_facts *facts = icelcd_board_facts(&refusal->fit->board);
    struct fit fit;
    if (!icelcd_search_wiring(&refusal->fit->board, refusal->panel, &fit) &&
        !icelcd_search(facts->family, &refusal->panel, 1, &fit)) {
        return false;
    }
    say(refusal, "; program the board again for this panel: `icelcd flash --board %s PANEL`",
        fit.board.name);
    return true;
}

static bool offer_core_clock(struct refusal *refusal)
{
    struct icelcd_board board = refusal->fit->board;
    for (int mhz = LEAST_CORE_MHZ; mhz <= MOST_CORE_MHZ; mhz++) {
        struct fit fit;
        board.clock_hz = mhz * 1e6;
        if (icelcd_fit(refusal->panel, &board, &fit)) {
            say(refusal, "; it runs with the core at %d MHz", mhz);
            return true;
        }
    }
    return false;
}

/* Not one with an inexact clock, which may run the panel only by slowing it. */
static bool offer_board(struct refusal *refusal, bool is_virtual)
{
    const struct icelcd_board *wiring;
    for (size_t i = 0; (wiring = icelcd_board_get(i)) != NULL; i++) {
        const struct icelcd_board_facts *facts = icelcd_board_facts(wiring);
        struct fit fit;
        if (facts->is_virtual == is_virtual && facts->clock_tolerance == 0 &&
            icelcd_board_candidate(facts->family, refusal->panel->type, 0) == wiring &&
            icelcd_search(facts->family, &refusal->panel, 1, &fit)) {
            say(refusal, "; %s with --board %s",
                is_virtual ? "it runs only in the simulator," : "it runs", facts->family);
            return true;
        }
    }
    return false;
}

static enum icelcd_status refuse(struct refusal *refusal, struct icelcd_error *error)
{
    say_snag(refusal);
    const bool own_design = icelcd_board_facts(&refusal->fit->board) == NULL;
    if (!refusal->clock_is_fixed || own_design || !offer_flash(refusal)) {
        offer_rate(refusal);
        if (!(own_design && offer_core_clock(refusal)) && !offer_board(refusal, false) &&
            !offer_board(refusal, true) && refusal->fit->key == KEY_OF_CONTROLLER) {
            say(refusal, "; no board runs it as it is");
        }
    }
    return FAIL(error, ICELCD_ERROR_NO_FIT, "%s", refusal->words.message);
}

enum icelcd_status icelcd_refuse_board(const struct icelcd_panel *panel, const struct fit *fit,
                                       struct icelcd_error *error)
{
    struct refusal refusal = {.panel = panel, .fit = fit, .clock_is_fixed = true};
    return error == NULL ? ICELCD_ERROR_NO_FIT : refuse(&refusal, error);
}

enum icelcd_status icelcd_refuse_search(const char *name, const struct icelcd_panel *panel,
                                        const struct fit *fit, struct icelcd_error *error)
{
    struct refusal refusal = {.panel = panel, .fit = fit, .name = name};
    return error == NULL ? ICELCD_ERROR_NO_FIT : refuse(&refusal, error);
}
