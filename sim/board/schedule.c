/* What each fault does to the board, and when. */
#include "sim/board/board.h"
#include "sim/ticks.h"

static const struct fault *entry(const struct board *board, size_t index)
{
    return &g_array_index(board->schedule, struct fault, index);
}

uint64_t schedule_next(const struct board *board, enum fault_trigger trigger)
{
    uint64_t next = UINT64_MAX;
    for (size_t i = 0; i < board->schedule->len; i++) {
        if (entry(board, i)->trigger == trigger) {
            next = MIN(next, entry(board, i)->when);
        }
    }
    return next;
}

bool schedule_is_recovering(const struct board *board)
{
    for (size_t i = 0; i < board->schedule->len; i++) {
        if (entry(board, i)->ending && entry(board, i)->kind != FAULT_STARVE) {
            return true;
        }
    }
    return false;
}

/* Schedules the end of a fault that has just begun, or the other way round. */
static void schedule_reversal(struct board *board, const struct fault *fault)
{
    struct fault next = *fault;
    next.ending = !fault->ending;
    next.trigger = AT_TIME;
    next.when = board->fpga.now + ticks_from_ms(fault->value);
    g_array_append_val(board->schedule, next);
}

static void interrupt_core(struct board *board, const struct fault *fault)
{
    if (fault->kind != FAULT_RELOAD) {
        const uint64_t input = fault->kind == FAULT_RESET ? INPUT_BUTTON : INPUT_UNLOCKED;
        fpga_set_inputs(&board->fpga, input, fault->ending ? 0 : input);
    } else if (fault->ending) {
        bus_configure(&board->bus);
    } else {
        fpga_set_state(&board->fpga, FPGA_LOADING);
    }
    if (!fault->ending) {
        schedule_reversal(board, fault);
    }
    board->disturbed = true;
}

static void replug(struct board *board)
{
    usb_device_replug(&board->usb);
    bus_play(&board->bus, &(struct phase){.direction = 0}, 1);
    bus_configure(&board->bus);
    board_settle(board);
}

static void apply_to_usb(struct usb_device *usb, const struct fault *fault)
{
    struct usb_handle *owner = usb->owner[0];
    switch (fault->kind) {
    case FAULT_SHORT:
        usb->longest_reply = (size_t)fault->value;
        break;
    case FAULT_LATE:
        usb->reply_delay_us = (int64_t)(fault->value * 1000);
        break;
    case FAULT_MUTE:
        usb->mute = true;
        break;
    case FAULT_STALL:
        if (owner) {
            owner->stalled = true;
        }
        break;
    case FAULT_HOST_CRASH:
        if (owner) {
            usb_cut_off(owner);
        }
        break;
    case FAULT_BUSY:
        usb_detach_driver(usb, 0);
        usb_claim(&usb->other_program, 0);
        break;
    default: /* the device node's faults belong to the testbed */
        break;
    }
}

static void apply(struct board *board, const struct fault *fault)
{
    struct bus *bus = &board->bus;
    struct fpga *fpga = &board->fpga;
    switch (fault->kind) {
    case FAULT_FLIP:
        bus->flip_chance = fault->value;
        break;
    case FAULT_MAX_SCK:
        bus->shortest_half_period = (uint64_t)((double)TICKS_PER_S / (2 * fault->value));
        break;
    case FAULT_J29_OPEN:
        bus->j29_open = true;
        break;
    case FAULT_UNCONFIGURED:
    case FAULT_WRONG_BITSTREAM:
        bus->unconfigured = fault->kind == FAULT_UNCONFIGURED;
        bus->foreign = fault->kind == FAULT_WRONG_BITSTREAM;
        bus_configure(bus);
        break;
    case FAULT_WRONG_VERSION:
        fpga_set_inputs(fpga, INPUT_WRONG_VERSION, INPUT_WRONG_VERSION);
        break;
    case FAULT_RESET:
    case FAULT_RELOAD:
    case FAULT_LOCK_LOSS:
        interrupt_core(board, fault);
        break;
    case FAULT_STUCK_BIT:
        fpga_set_inputs(fpga, INPUT_STUCK | UINT64_MAX << INPUT_STUCK_SHIFT,
                        INPUT_STUCK | (uint64_t)fault->value << INPUT_STUCK_SHIFT);
        break;
    case FAULT_STARVE:
        fpga_set_inputs(fpga, INPUT_STARVED, fault->ending ? 0 : INPUT_STARVED);
        schedule_reversal(board, fault);
        break;
    case FAULT_MODE:
        fpga_set_inputs(fpga, 3 << INPUT_MODE_SHIFT, (uint64_t)fault->value << INPUT_MODE_SHIFT);
        break;
    case FAULT_WAIT:
        board_run(board, ticks_from_ms(fault->value));
        break;
    case FAULT_UNPLUG:
        replug(board);
        break;
    default:
        apply_to_usb(&board->usb, fault);
        break;
    }
}

static uint64_t progress(const struct board *board, enum fault_trigger trigger)
{
    return trigger == AT_BYTE ? board->bytes : board->fpga.now;
}

/* A fault may add entries, or run the board and fire others, so the search starts over each time.
 */
void schedule_fire(struct board *board)
{
    for (guint i = 0; i < board->schedule->len;) {
        const struct fault fault = *entry(board, i);
        if (fault.when > progress(board, fault.trigger)) {
            i++;
            continue;
        }
        g_array_remove_index(board->schedule, i);
        apply(board, &fault);
        i = 0;
    }
}

void board_inject(struct board *board, const struct fault *fault)
{
    struct fault scheduled = *fault;
    scheduled.when += progress(board, fault->trigger);
    g_array_append_val(board->schedule, scheduled);
    schedule_fire(board);
}
