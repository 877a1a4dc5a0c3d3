/* Registers as the commands that report need them: all at once, and in words. */
#ifndef ICELCD_CLI_STATE_H
#define ICELCD_CLI_STATE_H

#include "shell/cli.h"

/* Every register byte, by number. */
struct state {
    uint8_t bytes[128];
};

/* Reads `reg`, or with NULL all that can be read without changing anything. */
enum icelcd_status state_read(struct icelcd_device *device, const struct icelcd_register *reg,
                              struct state *state, struct icelcd_error *error);

/* Not write-only, and not DATA or TABLE, which step ADDR. */
bool state_covers(const struct icelcd_register *reg);

uint32_t state_value(const struct state *state, const struct icelcd_register *reg);

/* Such as "on" or "bias decaying". */
const char *state_power(const struct state *state);

/* Such as "2H1V", or "four-frame" where the scheme is unknown. */
const char *state_inversion(const struct state *state);

/* Such as "straps" or "no EEPROM". */
const char *state_inversion_source(const struct state *state);

/* Complains and returns false if there is no such register. */
bool cli_register(const struct cli *cli, const char *name, struct icelcd_register *reg);

#endif
