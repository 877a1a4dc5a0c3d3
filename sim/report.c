#include "sim/report.h"

#include "sim/ticks.h"

#define ROUND_TRIP_S 125e-6 /* one USB microframe */

enum {
    PRINTED_VIOLATIONS = 5
};

static json_t *driven_pins(const struct mpsse *mpsse)
{
    json_t *pins = json_array();
    for (unsigned pin = 0; pin < 8; pin++) {
        if (mpsse->direction >> pin & 1) {
            json_array_append_new(pins, json_integer(pin));
        }
    }
    return pins;
}

static json_t *describe_flash(const struct bus *bus)
{
    const struct flash *flash = &bus->flash;
    size_t size;
    const uint8_t *file = g_bytes_get_data(bus->loader->first_file, &size);
    return json_pack("{s:I, s:I, s:I, s:b}",                      //
                     "flash_selects", (json_int_t)flash->selects, //
                     "flash_wakes", (json_int_t)flash->wakes,     //
                     "flash_writes", (json_int_t)flash->writes,   //
                     "flash_changed", flash->writes > 0 && !flash_holds(flash, file, size));
}

static json_t *describe_usb(const struct board *board)
{
    const struct usb_device *usb = &board->usb;
    const struct mpsse *mpsse = &usb->channels[0].mpsse;
    const double busy_s =
        ticks_to_seconds(mpsse->busy_ticks) + ROUND_TRIP_S * (double)usb->round_trips;
    json_t *keys = json_pack("{s:s?, s:I, s:I, s:f, s:b, s:b, s:o}",                        //
                             "serial", usb->identity.serial,                                //
                             "usb_bytes_out", (json_int_t)board->schedule.bytes,            //
                             "usb_round_trips", (json_int_t)usb->round_trips,               //
                             "link_busy_s", busy_s,                                         //
                             "serial_driver_attached", usb->serial_driver[0],               //
                             "ftdi_pins_released", mpsse->as_uart || mpsse->direction == 0, //
                             "ftdi_driven_pins", driven_pins(mpsse));
    json_object_update_new(keys, describe_flash(&board->bus));
    return keys;
}

static json_t *describe_fpga(const struct board *board)
{
    static const char *const states[] = {[FPGA_UNCONFIGURED] = "unconfigured",
                                         [FPGA_LOADING] = "loading",
                                         [FPGA_RUNNING] = "running",
                                         [FPGA_FOREIGN] = "foreign"};
    const struct fpga *fpga = &board->fpga;
    return json_pack("{s:s, s:f, s:I, s:f, s:I, s:f, s:I}",                                     //
                     "fpga", states[fpga->state],                                               //
                     "core_clock_hz", fpga->clock_hz,                                           //
                     "clocks", (json_int_t)(fpga->edges / 2),                                   //
                     "simulated_s", ticks_to_seconds(fpga->now),                                //
                     "configurations", (json_int_t)fpga->configurations,                        //
                     "scan_bytes_per_frame", connector_scan_bytes_per_frame(&board->connector), //
                     "underruns", (json_int_t)fpga_underruns(fpga));
}

json_t *report_make(const struct desk *desk, const struct options *options)
{
    const struct glass *recorded = connector_last_glass(&desk->boards[0]->connector);
    json_t *report = json_pack("{s:i, s:s, s:s}", "report_version", REPORT_VERSION, "wiring",
                               desk->boards[0]->fpga.design.wiring->name, "engine",
                               options->icarus ? "icarus" : "verilator");
    json_object_update_new(report, describe_fpga(desk->boards[0]));
    json_object_update_new(report, describe_usb(desk->boards[0]));
    glass_report(recorded, report);

    json_t *others = json_array(), *violations = json_object_get(report, "violations");
    for (size_t i = 0; i < desk->board_count; i++) {
        const struct board *board = desk->boards[i];
        glass_append_violations(violations, board->violations.list, board->violations.count);
        if (board->connector.glass != recorded) {
            const struct glass_violation *list;
            const size_t count = glass_violations(board->connector.glass, &list);
            glass_append_violations(violations, list, count);
        }
        if (i > 0) {
            json_array_append_new(others, describe_usb(board));
        }
    }
    json_object_set_new(report, "other_boards", others);
    return report;
}

size_t report_print_violations(const json_t *report, FILE *stream)
{
    const json_t *list = json_object_get(report, "violations");
    const size_t count = json_array_size(list);
    for (size_t i = 0; i < MIN(count, PRINTED_VIOLATIONS); i++) {
        const json_t *violation = json_array_get(list, i);
        fprintf(stream, "icelcd-sim: violation at %.6f s: %s: %s\n",
                json_number_value(json_object_get(violation, "time_s")),
                json_string_value(json_object_get(violation, "check")),
                json_string_value(json_object_get(violation, "message")));
    }
    if (count > PRINTED_VIOLATIONS) {
        fprintf(stream, "icelcd-sim: and %zu more, which --report lists\n",
                count - PRINTED_VIOLATIONS);
    }
    return count;
}
