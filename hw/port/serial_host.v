// The host bus's first master: runs the boot lists, and after them the packets that come by SPI.
`default_nettype none

module serial_host #(
    parameter [0:0] TFT = 1'b0,
    parameter BOOT_FILE = "boot.hex"
) (
    input wire clk,
    input wire rst,

    // Pads
    input  wire sck,
    input  wire cs_n,
    input  wire mosi,
    output wire miso,

    // Boot
    input  wire       boot_ready,
    input  wire [1:0] mode,
    input  wire [6:0] inversion,
    output wire       booting,
    input  wire       clear_fresh,

    // Host bus
    output wire        bus_valid,
    output wire        bus_write,
    output wire        bus_control,
    output wire [23:0] bus_addr,
    output wire [ 1:0] bus_sel,
    output wire [15:0] bus_wdata,
    input  wire        bus_done,
    input  wire [15:0] bus_rdata
);
  wire packet_start, boot_start, busy, reply_write, reg_valid, reg_write, reg_done;
  wire [3:0] page;
  wire [6:0] reg_number;
  wire [7:0] packet_data, rom_data, reg_wdata, reg_rdata;
  wire [11:0] list_addr;

  spi_port spi (
      .clk(clk), .rst(rst),
      .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso),
      .start(packet_start), .busy(busy || booting),
      .packet_addr(list_addr[9:0]), .packet_data(packet_data),
      .reply_write(reply_write), .reply_data(reg_rdata),
      .clear_fresh(clear_fresh)
  );

  boot_rom #(.TFT(TFT), .BOOT_FILE(BOOT_FILE)) boot (
      .clk(clk), .rst(rst),
      .ready(boot_ready), .mode(mode), .inversion(inversion), .booting(booting),
      .start(boot_start), .page(page), .busy(busy), .addr(list_addr), .data(rom_data)
  );

  list_runner runner (
      .clk(clk), .rst(rst),
      .start(packet_start || boot_start), .page(page), .is_packet(!booting), .busy(busy),
      .list_addr(list_addr), .list_data(booting ? rom_data : packet_data),
      .reply_write(reply_write),
      .reg_valid(reg_valid), .reg_write(reg_write), .reg_number(reg_number),
      .reg_wdata(reg_wdata), .reg_done(reg_done)
  );

  byte_port port (
      .clk(clk), .rst(rst),
      .reg_valid(reg_valid), .reg_write(reg_write), .reg_step(1'b1), .reg_number(reg_number),
      .reg_wdata(reg_wdata), .reg_done(reg_done), .reg_rdata(reg_rdata),
      .bus_valid(bus_valid), .bus_write(bus_write), .bus_control(bus_control),
      .bus_addr(bus_addr), .bus_sel(bus_sel), .bus_wdata(bus_wdata),
      .bus_done(bus_done), .bus_rdata(bus_rdata)
  );
endmodule
