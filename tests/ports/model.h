/* rig.v, compiled by Verilator. */
#ifndef TESTS_PORTS_MODEL_H
#define TESTS_PORTS_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* PIN(type, name) for each port of rig.v. */
/* clang-format off */
#define MODEL_INPUTS(PIN)                                                                          \
    PIN(bool, clk) PIN(bool, bus_clk) PIN(bool, olimex_clk) PIN(bool, rst) PIN(uint8_t, port)      \
    PIN(bool, spi_sck) PIN(bool, spi_cs_n) PIN(bool, spi_mosi)                                     \
    PIN(uint8_t, mcu_d_in) PIN(bool, mcu_wr_n) PIN(bool, mcu_rd_n) PIN(bool, mcu_cs_n)             \
    PIN(bool, mcu_rs)                                                                              \
    PIN(bool, wb_stb) PIN(bool, wb_we) PIN(bool, wb_master) PIN(uint32_t, wb_adr)                  \
    PIN(uint8_t, wb_sel) PIN(uint32_t, wb_wdata)
#define MODEL_OUTPUTS(PIN)                                                                         \
    PIN(bool, spi_miso) PIN(uint8_t, mcu_d_out) PIN(bool, mcu_d_oe)                                \
    PIN(uint32_t, wb_rdata) PIN(bool, wb_ack) PIN(bool, wb_rty)                                    \
    PIN(uint32_t, panel) PIN(bool, mem_valid) PIN(bool, underrun) PIN(uint8_t, sram_faults)
/* clang-format on */

#define MODEL_MEMBER(type, name) type name;
struct model_pins {
    MODEL_INPUTS(MODEL_MEMBER)
    MODEL_OUTPUTS(MODEL_MEMBER)
};

struct model;

struct model *model_open(const char *boot_file);
void model_close(struct model *model);

/* Applies the inputs, and fills in the outputs. */
void model_settle(struct model *model, struct model_pins *pins);

#ifdef __cplusplus
}
#endif

#endif
