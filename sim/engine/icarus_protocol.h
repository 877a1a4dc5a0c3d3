/* What passes over the socket between icarus.c and the VPI module inside vvp.
 *
 * To vvp: a uint32_t count, and that many struct engine_step.
 * Back: a message for each change of the outputs, then a last one, then the steps with their MISO.
 * After a change of OUTPUT_I2C, vvp waits for the listener's answer, a uint32_t. */
#ifndef SIM_ENGINE_ICARUS_PROTOCOL_H
#define SIM_ENGINE_ICARUS_PROTOCOL_H

#include "sim/engine/engine.h"

#define ICARUS_SOCKET_FD 0

enum icarus_message_kind {
    ICARUS_CHANGE,
    ICARUS_QUESTION,
    ICARUS_DONE
};

struct icarus_message {
    uint64_t kind;
    struct engine_state state;
};

#endif
