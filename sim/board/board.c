#include "sim/board/board.h"

#include "sim/ticks.h"

#define SLICE (100 * TICKS_PER_US)
/* A booting core is silent while it clears the memory. After this long, the panel is off. */
#define LONGEST_SILENCE (60 * TICKS_PER_MS)
/* Enough for the core to run the host's last packet. */
#define LAST_PACKET (1 * TICKS_PER_MS)

/* Down and up again is four steps and the decay, each rounded up to frames. The rest is margin, for
 * a host that loads a slower panel. */
uint64_t board_patience(const struct icelcd_panel *panel)
{
    const double sequence_ms = 4 * panel->power_step_ms + panel->power_decay_ms;
    return ticks_from_ms(sequence_ms + 16 * 1000 / panel->frame_hz + 300);
}

static uint64_t patience(const struct board *board)
{
    const uint64_t for_glass = board_patience(glass_panel(connector_last_glass(&board->connector)));
    return MAX(board->patience, for_glass);
}

void board_run(struct board *board, uint64_t ticks)
{
    const uint64_t end = board->fpga.now + ticks;
    while (board->fpga.now < end) {
        const uint64_t due = schedule_next(&board->schedule, AT_TIME);
        const uint64_t stop = MIN(end, due);
        fpga_run(&board->fpga, MIN(stop - board->fpga.now, SLICE));
        if (board->fpga.now >= due) {
            schedule_fire(&board->schedule);
        }
        glass_window_update(connector_last_glass(&board->connector));
    }
}

static bool may_come_on(const struct board *board)
{
    const uint64_t silence = board->fpga.now - board->connector.changed_ps * TICKS_PER_PS;
    return schedule_is_recovering(&board->schedule) ||
           (board->fpga.state == FPGA_RUNNING && silence < LONGEST_SILENCE);
}

/* Lets the board come back from a restart, as it would between two commands. */
static void settle(struct board *board)
{
    while (schedule_is_recovering(&board->schedule)) {
        board_run(board, SLICE);
    }
    const uint64_t deadline = board->fpga.now + patience(board);
    while (!(board->connector.outputs & GLASS_DISP) && may_come_on(board) &&
           board->fpga.now < deadline) {
        board_run(board, SLICE);
    }
    board->schedule.disturbed = board->schedule.plugged_in = false;
    board->settled_configurations = board->fpga.configurations;
}

static void settle_if_plugged_in(struct board *board)
{
    if (board->schedule.plugged_in) {
        settle(board);
    }
}

/* The FTDI's phases are cut into runs at the moments when a fault is due. */
static void play(void *context, struct phase *phases, size_t count)
{
    struct board *board = context;
    while (count > 0) {
        const uint64_t due = schedule_next(&board->schedule, AT_TIME);
        size_t run = 0;
        for (uint64_t time = board->fpga.now; run < count && (run == 0 || time < due); run++) {
            time += phases[run].ticks;
        }
        bus_play(&board->bus, phases, run);
        if (board->fpga.now >= due) {
            schedule_fire(&board->schedule);
        }
        phases += run;
        count -= run;
    }
    glass_window_update(connector_last_glass(&board->connector));
}

static size_t write_commands(void *context, const uint8_t *data, size_t size)
{
    struct board *board = context;
    const uint64_t until_fault = schedule_next(&board->schedule, AT_BYTE) - board->schedule.bytes;
    const size_t taken = ftdi_model_write(&board->usb.channels[0], data, MIN(size, until_fault));
    board->schedule.bytes += taken;
    if (taken == until_fault) {
        schedule_fire(&board->schedule);
        settle_if_plugged_in(board);
    }
    return taken;
}

static void released(void *context)
{
    struct board *board = context;
    if (board->schedule.disturbed || board->settled_configurations != board->fpga.configurations) {
        settle(board);
    }
}

struct board *board_new(const struct board_plan *plan)
{
    struct board *board = g_new0(struct board, 1);
    board->patience = plan->patience;
    connector_init(&board->connector, plan->glass, plan->spare_glass, &board->violations);
    board->connector.outputs_to_follow = plan->outputs_to_follow;
    fpga_init(&board->fpga, plan->engine, &plan->loader->first, &board->connector);
    board->fpga.inputs = (uint64_t)plan->mode << INPUT_MODE_SHIFT;
    bus_init(&board->bus, &board->fpga, plan->loader, &board->violations);
    schedule_init(&board->schedule, &board->usb, &board->bus);
    usb_device_init(&board->usb, plan->identity, (struct adbus){play, board},
                    (struct usb_hooks){write_commands, released, board});
    return board;
}

void board_free(struct board *board)
{
    fpga_close(&board->fpga);
    connector_close(&board->connector);
    bus_close(&board->bus);
    schedule_close(&board->schedule);
    g_free(board);
}

void board_inject(struct board *board, const struct fault *fault)
{
    if (fault->kind == FAULT_WAIT) {
        board_run(board, ticks_from_ms(fault->value));
    } else {
        schedule_add(&board->schedule, fault);
        settle_if_plugged_in(board);
    }
}

void board_start(struct board *board, const struct fault *faults, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (faults[i].trigger == AT_POWER_ON) {
            board_inject(board, &faults[i]);
        }
    }
    bus_set_power(&board->bus, true);
    settle(board);
    /* A board that is short of memory cycles has lost frames before anyone looks at it. */
    for (size_t i = 0; i < count; i++) {
        if (faults[i].kind == FAULT_STARVE && faults[i].trigger == AT_POWER_ON) {
            board_run(board, 2 * ticks_from_ms(faults[i].value));
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (faults[i].trigger != AT_POWER_ON) {
            board_inject(board, &faults[i]);
        }
    }
}

static void let_host_finish(struct board *board)
{
    board_run(board, LAST_PACKET);
    settle(board);
}

/* A load may exchange the glass meanwhile. */
static void run_until_recorded(struct board *board)
{
    const struct connector *connector = &board->connector;
    uint64_t frames = 0, deadline = board->fpga.now + patience(board);
    while (!glass_recorded(connector_last_glass(connector)) && may_come_on(board) &&
           board->fpga.now < deadline) {
        board_run(board, SLICE);
        const struct glass *glass = connector_last_glass(connector);
        if (glass_is_on(glass) && glass_frames(glass) != frames) {
            frames = glass_frames(glass);
            deadline = board->fpga.now + patience(board);
        }
    }
}

void board_record(struct board *board)
{
    let_host_finish(board);
    connector_record(&board->connector);
    run_until_recorded(board);
}

bool board_snapshot(struct board *board, const char *png, const char *preview,
                    struct icelcd_error *error)
{
    let_host_finish(board);
    glass_snapshot(connector_last_glass(&board->connector));
    run_until_recorded(board);
    return glass_snapshot_write(connector_last_glass(&board->connector), png, preview, error);
}
