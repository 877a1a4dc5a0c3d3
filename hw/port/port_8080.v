// The 8080 bus, as a master of the host bus. docs/microcontroller.md has its timing.
//
// With RS low, a write chooses a register and a read gives the port's status. With RS high, both
// move that register's data. The bus cannot be made to wait, so writes are queued and reads are
// fetched ahead: when the bus pauses, and every 64 clocks from then on, the chosen register is read
// without stepping ADDR. A read on the pins gives that byte, and queues the step.
`default_nettype none

module port_8080 #(
    parameter [0:0] PAIR_WRITES = 1'b0  // a core with DUAL needs it for the 100 ns write cycle
) (
    input wire clk,  // 44 to 56 MHz
    input wire rst,

    // Pins, asynchronous to clk
    input  wire [7:0] mcu_d_in,
    output wire [7:0] mcu_d_out,
    output wire       mcu_d_oe,
    input  wire       mcu_wr_n,
    input  wire       mcu_rd_n,
    input  wire       mcu_cs_n,
    input  wire       mcu_rs,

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
  `include "registers.vh"

  // Longer than the 100 ns write cycle, so that a burst of writes causes no reads.
  localparam [5:0] PAUSE_CLOCKS = 6'd5;

  // verilator lint_off SYNCASYNCNET
  wire wrote;
  // verilator lint_on SYNCASYNCNET
  wire wrote_rs, reading_data, data_read_began, status_read_ended;
  wire [7:0] wrote_byte;

  port_8080_writes writes (
      .clk(clk), .mcu_d(mcu_d_in), .mcu_wr_n(mcu_wr_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .wrote(wrote), .wrote_rs(wrote_rs), .wrote_byte(wrote_byte)
  );

  port_8080_reads reads (
      .clk(clk), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .reading_data(reading_data), .data_read_began(data_read_began),
      .status_read_ended(status_read_ended)
  );

  reg [6:0] number;  // the chosen register
  reg [5:0] quiet;  // clocks since the last access
  reg fetch_due, fetching;
  reg outdated;  // there has been an access since the last fetch was queued
  reg busy, overflow;
  reg [7:0] fetched, shown;

  wire full, reg_valid, reg_write, reg_done;
  wire [6:0] reg_number;
  wire [7:0] reg_wdata, reg_rdata;

  wire accessed = wrote || data_read_began;
  wire moves_data = wrote ? wrote_rs : data_read_began;
  wire fetches = fetch_due && !accessed && !fetching && !full;
  // In an entry for a read, the lowest data bit says whether ADDR steps.
  wire [15:0] entry = {wrote, number, wrote_byte[7:1], wrote ? wrote_byte[0] : data_read_began};
  wire reg_step = reg_write || reg_wdata[0];
  wire fetch_done = reg_done && !reg_step;

  port_8080_fifo queue (
      .clk(clk), .rst(rst),
      .push(moves_data || fetches), .in(entry), .full(full),
      .out_valid(reg_valid), .out({reg_write, reg_number, reg_wdata}), .pop(reg_done)
  );

  // The step after a read has no use for the byte, so its request is answered here.
  reg only_steps;
  wire reg_waits, requested, byte_write, byte_done;
  wire byte_valid = requested && !only_steps;
  wire [1:0] byte_sel;
  wire [15:0] byte_wdata;

  byte_port registers (
      .clk(clk), .rst(rst),
      .reg_valid(reg_valid && !reg_waits), .reg_write(reg_write), .reg_step(reg_step),
      .reg_number(reg_number), .reg_wdata(reg_wdata), .reg_done(reg_done), .reg_rdata(reg_rdata),
      .bus_valid(requested), .bus_write(byte_write), .bus_control(bus_control), .bus_addr(bus_addr),
      .bus_sel(byte_sel), .bus_wdata(byte_wdata), .bus_done(byte_done || (requested && only_steps)),
      .bus_rdata(bus_rdata)
  );

  generate
    if (PAIR_WRITES) begin : by_words
      wire [7:0] unused_copy = byte_wdata[15:8];
      port_8080_pairs pairs (
          .clk(clk), .rst(rst),
          .next_valid(reg_valid), .next_writes_data(reg_write && reg_number == REG_DATA),
          .next_waits(reg_waits),
          .byte_valid(byte_valid), .byte_write(byte_write), .byte_sel(byte_sel),
          .byte_wdata(byte_wdata[7:0]), .byte_done(byte_done),
          .bus_valid(bus_valid), .bus_write(bus_write), .bus_sel(bus_sel), .bus_wdata(bus_wdata),
          .bus_done(bus_done)
      );
    end else begin : by_bytes
      assign {bus_valid, bus_write, bus_sel, bus_wdata} = {byte_valid, byte_write, byte_sel, byte_wdata};
      assign {byte_done, reg_waits} = {bus_done, 1'b0};
    end
  endgenerate

  assign mcu_d_oe  = !mcu_cs_n && !mcu_rd_n;
  assign mcu_d_out = mcu_rs ? shown : {busy, overflow, 6'd0};

  always @(posedge clk) begin
    if (wrote && !wrote_rs) number <= wrote_byte[6:0];

    quiet     <= accessed ? 6'd1 : quiet + 6'd1;
    fetch_due <= !accessed && !fetches && (fetch_due || quiet == PAUSE_CLOCKS);
    fetching  <= fetches || (fetching && !fetch_done);
    outdated  <= accessed || (outdated && !fetches);
    busy      <= accessed || outdated || (busy && fetching);
    overflow  <= (moves_data && full) || (overflow && !status_read_ended);

    only_steps <= !reg_write && reg_step;
    if (fetch_done) fetched <= reg_rdata;
    if (!reading_data) shown <= fetched;

    if (rst) begin
      // A stray write cannot change this register, and fetching it keeps `busy` high for the boot.
      number <= REG_ID_LO;
      {quiet, fetch_due, fetching, overflow, fetched} <= 17'd0;
      {outdated, busy} <= 2'b11;
    end
  end
endmodule
