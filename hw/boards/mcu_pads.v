// The 8080 port with its pads.
`default_nettype none

module mcu_pads #(
    parameter [0:0] PAIR_WRITES = 1'b0
) (
    input wire clk, rst,

    inout wire [7:0] mcu_d,
    input wire mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,

    output wire        bus_valid, bus_write, bus_control,
    output wire [23:0] bus_addr,
    output wire [ 1:0] bus_sel,
    output wire [15:0] bus_wdata,
    input  wire        bus_done,
    input  wire [15:0] bus_rdata
);
  // The strobes are pulled up, so that the port is idle while the microcontroller is absent or in reset.
  wire wr_n, rd_n, select_n, drive;
  wire [7:0] data_in, data_out;
  pad_pulled_up wr_pad (.pin(mcu_wr_n), .level(wr_n));
  pad_pulled_up rd_pad (.pin(mcu_rd_n), .level(rd_n));
  pad_pulled_up select_pad (.pin(mcu_cs_n), .level(select_n));
  pad_tristate #(.WIDTH(8)) data_pads (.pin(mcu_d), .enable(drive), .value(data_out), .level(data_in));

  port_8080 #(.PAIR_WRITES(PAIR_WRITES)) port (
      .clk(clk), .rst(rst),
      .mcu_d_in(data_in), .mcu_d_out(data_out), .mcu_d_oe(drive),
      .mcu_wr_n(wr_n), .mcu_rd_n(rd_n), .mcu_cs_n(select_n), .mcu_rs(mcu_rs),
      .bus_valid(bus_valid), .bus_write(bus_write), .bus_control(bus_control), .bus_addr(bus_addr),
      .bus_sel(bus_sel), .bus_wdata(bus_wdata), .bus_done(bus_done), .bus_rdata(bus_rdata)
  );
endmodule
