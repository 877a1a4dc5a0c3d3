#include "sim/board/schedule.h"

#include "sim/ticks.h"

#include <math.h>

void schedule_init(struct schedule *schedule, struct usb_device *usb, struct bus *bus)
{
    *schedule = (struct schedule){
        .usb = usb, .bus = bus, .faults = g_array_new(FALSE, FALSE, sizeof(struct fault))};
}

void schedule_close(struct schedule *schedule)
{
    g_array_unref(schedule->faults);
}

static const struct fault *entry(const struct schedule *schedule, size_t index)
{
    return &g_array_index(schedule->faults, struct fault, index);
}

uint64_t schedule_next(const struct schedule *schedule, enum fault_trigger trigger)
{
    uint64_t next = UINT64_MAX;
    for (size_t i = 0; i < schedule->faults->len; i++) {
        if (entry(schedule, i)->trigger == trigger) {
            next = MIN(next, entry(schedule, i)->when);
        }
    }
    return next;
}

bool schedule_is_recovering(const struct schedule *schedule)
{
    for (size_t i = 0; i < schedule->faults->len; i++) {
        if (entry(schedule, i)->ending && entry(schedule, i)->kind != FAULT_STARVE) {
            return true;
        }
    }
    return false;
}

/* Schedules the end of a fault that has just begun, or the other way round. */
static void schedule_reversal(struct schedule *schedule, const struct fault *fault)
{
    struct fault next = *fault;
    next.ending = !fault->ending;
    next.trigger = AT_TIME;
    next.when = schedule->bus->fpga->now + ticks_from_ms(fault->value);
    g_array_append_val(schedule->faults, next);
}

static void interrupt_core(struct schedule *schedule, const struct fault *fault)
{
    if (fault->kind != FAULT_RELOAD) {
        const uint64_t input = fault->kind == FAULT_RESET ? INPUT_BUTTON : INPUT_UNLOCKED;
        fpga_set_inputs(schedule->bus->fpga, input, fault->ending ? 0 : input);
    } else if (fault->ending) {
        bus_configure(schedule->bus);
    } else {
        fpga_stop(schedule->bus->fpga, FPGA_LOADING);
    }
    if (!fault->ending) {
        schedule_reversal(schedule, fault);
    }
    schedule->disturbed = true;
}

static bool has_own_supply(const struct bus *bus)
{
    return icelcd_board_facts(bus->loader->first.wiring)->own_supply;
}

static void pull_out(struct schedule *schedule)
{
    bus_set_power(schedule->bus, has_own_supply(schedule->bus));
    usb_device_pull_out(schedule->usb);
}

static void plug_in(struct schedule *schedule)
{
    usb_device_plug_in(schedule->usb);
    bus_set_power(schedule->bus, true);
    schedule->plugged_in = true;
}

/* An infinite value stands for that end of the oscillator's tolerance. */
static void detune(struct bus *bus, double percent)
{
    const double tolerance = bus->fpga->design.clock.tolerance;
    fpga_set_oscillator_error(bus->fpga,
                              isinf(percent) ? copysign(tolerance, percent) : percent / 100);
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

static void apply_to_wires(struct schedule *schedule, const struct fault *fault)
{
    struct bus *bus = schedule->bus;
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
    case FAULT_SLOW_MISO:
        bus->extra_miso_delay = ticks_from_ns(fault->value);
        break;
    case FAULT_CDONE_CLAMPED:
        bus->cdone_clamped = true;
        break;
    case FAULT_NO_RESISTORS:
        bus->no_resistors = true;
        break;
    case FAULT_FLASH_AWAKE:
        bus->flash_stays_awake = true;
        break;
    case FAULT_NO_PULL_DOWNS:
        bus->fpga->connector->no_pull_downs = true;
        break;
    default:
        apply_to_usb(schedule->usb, fault);
        break;
    }
}

static void apply(struct schedule *schedule, const struct fault *fault)
{
    struct fpga *fpga = schedule->bus->fpga;
    switch (fault->kind) {
    case FAULT_WRONG_VERSION:
        fpga_set_inputs(fpga, INPUT_WRONG_VERSION, INPUT_WRONG_VERSION);
        break;
    case FAULT_RESET:
    case FAULT_RELOAD:
    case FAULT_LOCK_LOSS:
        interrupt_core(schedule, fault);
        break;
    case FAULT_STUCK_BIT:
        fpga_set_inputs(fpga, INPUT_STUCK | UINT64_MAX << INPUT_STUCK_SHIFT,
                        INPUT_STUCK | (uint64_t)fault->value << INPUT_STUCK_SHIFT);
        break;
    case FAULT_STARVE:
        fpga_set_inputs(fpga, INPUT_STARVED, fault->ending ? 0 : INPUT_STARVED);
        schedule_reversal(schedule, fault);
        break;
    case FAULT_MODE:
        fpga_set_inputs(fpga, 3 << INPUT_MODE_SHIFT, (uint64_t)fault->value << INPUT_MODE_SHIFT);
        break;
    case FAULT_OSCILLATOR:
        detune(schedule->bus, fault->value);
        break;
    case FAULT_UNPLUG:
        pull_out(schedule);
        plug_in(schedule);
        break;
    case FAULT_PULL_OUT:
        pull_out(schedule);
        break;
    case FAULT_PLUG_IN:
        plug_in(schedule);
        break;
    default:
        apply_to_wires(schedule, fault);
        break;
    }
}

static uint64_t progress(const struct schedule *schedule, enum fault_trigger trigger)
{
    return trigger == AT_BYTE ? schedule->bytes : schedule->bus->fpga->now;
}

/* A fault may add entries, or end a program and so let others fire: the search starts over. */
void schedule_fire(struct schedule *schedule)
{
    for (guint i = 0; i < schedule->faults->len;) {
        const struct fault fault = *entry(schedule, i);
        if (fault.when > progress(schedule, fault.trigger)) {
            i++;
            continue;
        }
        g_array_remove_index(schedule->faults, i);
        apply(schedule, &fault);
        i = 0;
    }
}

void schedule_add(struct schedule *schedule, const struct fault *fault)
{
    struct fault scheduled = *fault;
    scheduled.when += progress(schedule, fault->trigger);
    g_array_append_val(schedule->faults, scheduled);
    schedule_fire(schedule);
}
