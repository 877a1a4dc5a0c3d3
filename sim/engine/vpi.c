/* The two system tasks of icarus_main.v. This runs inside vvp, and talks to icarus.c. */
#include "sim/engine/icarus_protocol.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <vpi_user.h>

enum {
    TASK_ARGUMENTS = 5
};

static FILE *from_parent, *to_parent;
static struct engine_step *steps;
static uint32_t step_count, next_step;
static uint64_t edges_after_step;
static struct engine_state state;

/* The end of the socket is the ordinary way to stop. */
static void receive(void *data, size_t size)
{
    if (fflush(to_parent) != 0 || fread(data, size, 1, from_parent) != 1) {
        _exit(0);
    }
}

static void send_state(enum icarus_message_kind kind)
{
    const struct icarus_message message = {kind, state};
    fwrite(&message, sizeof message, 1, to_parent);
}

/* Each task is called from one place, so its arguments are looked up once. */
static void find_arguments(vpiHandle *arguments)
{
    if (!arguments[0]) {
        vpiHandle iterator = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
        for (int i = 0; i < TASK_ARGUMENTS; i++) {
            arguments[i] = vpi_scan(iterator);
        }
        vpi_free_object(iterator);
    }
}

/* Unknown bits read as 0. */
static uint64_t get(vpiHandle net, uint32_t *unknown)
{
    s_vpi_value value = {.format = vpiVectorVal};
    const bool wide = vpi_get(vpiSize, net) > 32;
    vpi_get_value(net, &value);
    const s_vpi_vecval *words = value.value.vector;
    if (unknown) {
        *unknown = (uint32_t)words[0].bval;
    }
    const uint64_t high = wide ? (uint32_t)(words[1].aval & ~words[1].bval) : 0;
    return high << 32 | (uint32_t)(words[0].aval & ~words[0].bval);
}

static void put(vpiHandle variable, uint64_t number)
{
    s_vpi_vecval words[2] = {{.aval = (PLI_INT32)number}, {.aval = (PLI_INT32)(number >> 32)}};
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = words};
    vpi_put_value(variable, &value, NULL, vpiNoDelay);
}

static void read_meters(vpiHandle scan_bits, vpiHandle underruns)
{
    state.scan_bits = get(scan_bits, NULL);
    state.underruns = (uint32_t)get(underruns, NULL);
}

static void exchange_batch(void)
{
    if (steps) {
        state.edges = edges_after_step;
        send_state(ICARUS_DONE);
        fwrite(steps, sizeof *steps, step_count, to_parent);
        free(steps);
    }
    receive(&step_count, sizeof step_count);
    steps = calloc(step_count, sizeof *steps);
    if (!steps) {
        _exit(1);
    }
    receive(steps, step_count * sizeof *steps);
    next_step = 0;
    edges_after_step = 0;
}

/* $icelcd_step(miso, scan_bits, underruns, inputs, edges) fills in the last two. */
static PLI_INT32 step_task(PLI_BYTE8 *unused __attribute__((unused)))
{
    static vpiHandle arguments[TASK_ARGUMENTS];
    find_arguments(arguments);
    if (next_step == step_count) {
        read_meters(arguments[1], arguments[2]);
        exchange_batch();
    }
    struct engine_step *step = &steps[next_step++];
    step->miso = (uint32_t)get(arguments[0], NULL);
    edges_after_step += step->edges;
    put(arguments[3], step->inputs);
    put(arguments[4], step->edges);
    return 0;
}

/* $icelcd_changed(outputs, edges_left, scan_bits, underruns, answer) may fill in the last. */
static PLI_INT32 changed_task(PLI_BYTE8 *unused __attribute__((unused)))
{
    static vpiHandle arguments[TASK_ARGUMENTS];
    find_arguments(arguments);
    const uint32_t before = state.outputs;
    uint32_t unknown;
    state.outputs = (uint32_t)get(arguments[0], &unknown);
    state.outputs |= unknown & OUTPUT_PANEL ? OUTPUT_UNKNOWN : 0;
    state.edges = edges_after_step - get(arguments[1], NULL);
    read_meters(arguments[2], arguments[3]);
    const bool question = (before ^ state.outputs) & OUTPUT_I2C;
    send_state(question ? ICARUS_QUESTION : ICARUS_CHANGE);
    if (question) {
        uint32_t answer;
        receive(&answer, sizeof answer);
        put(arguments[4], answer);
    }
    return 0;
}

static void start(void)
{
    from_parent = fdopen(ICARUS_SOCKET_FD, "r");
    to_parent = fdopen(dup(ICARUS_SOCKET_FD), "w");
    if (!from_parent || !to_parent) {
        _exit(1);
    }
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$icelcd_step", .calltf = step_task});
    vpi_register_systf(&(s_vpi_systf_data){
        .type = vpiSysTask, .tfname = "$icelcd_changed", .calltf = changed_task});
}

void (*vlog_startup_routines[])(void) = {start, NULL};
