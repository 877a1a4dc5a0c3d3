/* The keys of a panel file, and the fields of struct icelcd_panel that they fill. */
#ifndef ICELCD_PANEL_KEYS_H
#define ICELCD_PANEL_KEYS_H

#include <icelcd.h>

/* A board's notes hold panels by these numbers, so new keys go at the end. */
enum key_id {
    KEY_TYPE,
    KEY_WIDTH,
    KEY_HEIGHT,
    KEY_FRAME_HZ,
    KEY_GAMMA,
    KEY_RESPONSE,
    KEY_BUS,
    KEY_SCAN,
    KEY_ONE_IS,
    KEY_BIT_ORDER,
    KEY_PADDING,
    KEY_NEEDS_M,
    KEY_M_LINES,
    KEY_EXTRA_LINES,
    KEY_CP_EDGE,
    KEY_LP_ACTIVE,
    KEY_FLM_ACTIVE,
    KEY_M_ACTIVE,
    KEY_H_FRONT,
    KEY_H_SYNC,
    KEY_H_BACK,
    KEY_V_FRONT,
    KEY_V_SYNC,
    KEY_V_BACK,
    KEY_INVERSION,
    KEY_INVERSION_OFFSET,
    KEY_MIN_CP_PERIOD,
    KEY_MIN_CP_HIGH,
    KEY_MIN_CP_LOW,
    KEY_MIN_SETUP,
    KEY_MIN_HOLD,
    KEY_MIN_LP_HIGH,
    KEY_MIN_LP_TO_CP,
    KEY_MIN_FLM_SETUP,
    KEY_MIN_FLM_HOLD,
    KEY_MIN_LINE,
    KEY_MIN_FRAME_HZ,
    KEY_MAX_FRAME_HZ,
    KEY_POWER_STEP,
    KEY_POWER_DECAY,
    KEY_PCLK,
    KEY_MIN_PCLK,
    KEY_MAX_PCLK,
    KEY_MAX_H_TOTAL,
    KEY_INTERFACE,
    KEY_COUNT
};

/* Every value is one whole number, its code: a count, thousandths of a measure, or a choice. */
uint32_t icelcd_key_get(const struct icelcd_panel *panel, enum key_id id);
void icelcd_key_set(struct icelcd_panel *panel, enum key_id id, uint32_t code);

const char *icelcd_key_name(enum key_id id);

/* As the panel's file spelt the key; if it left it out, by the name that suits its type. */
const char *icelcd_key_spelt(const struct icelcd_panel *panel, enum key_id id);

bool icelcd_key_is_given(const struct icelcd_panel *panel, enum key_id id);

/* Sets a key that the file leaves out. A measure is in its own unit. */
void icelcd_key_default(struct icelcd_panel *panel, enum key_id id, double value);

/* The unit that ends the name of a measure; NULL for any other key. */
const char *icelcd_key_unit(enum key_id id);

/* Reads a value. `unit` is that of a bare number: NULL for the key's own, and "" if there is none.
 * If the value is wrong, `problem` gets the end of a sentence that starts with the key. */
bool icelcd_key_parse(enum key_id id, const char *value, const char *unit, uint32_t *code,
                      char *problem, size_t problem_size);

/* The key's name on a TFT; NULL if it has no other. */
const char *icelcd_key_tft_name(enum key_id id);

/* Whether the key does anything on a panel of this type. */
bool icelcd_key_applies(enum key_id id, enum icelcd_panel_type type);

/* Whether a file could have given this code. */
bool icelcd_key_accepts(enum key_id id, uint32_t code);

#endif
