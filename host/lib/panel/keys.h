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

/* The key that has this name, or this name on a TFT; KEY_COUNT if there is none. */
enum key_id icelcd_key_find(const char *name);

/* NULL if no key is near. */
const char *icelcd_key_nearest(const char *name);

/* Reads a value. If it is wrong, `problem` gets the end of a sentence that starts with the key. */
bool icelcd_key_parse(enum key_id id, const char *value, uint32_t *code, char *problem,
                      size_t problem_size);

/* Whether a file could have given this code. */
bool icelcd_key_accepts(enum key_id id, uint32_t code);

#endif
