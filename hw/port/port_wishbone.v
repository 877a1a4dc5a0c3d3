// A Wishbone B4 classic slave of 32 bits, as a master of the host bus. docs/soft-cpu.md has the
// address map and the timing diagrams.
//
// It carries out one access at a time. A write is acknowledged as soon as it is taken, and an
// attempt that ends in RTY has written nothing. A read that is taken goes on after its RTY, and
// the data is kept for KEEP_CLOCKS for the same master to ask again. Nothing else is taken
// meanwhile, so no access overtakes another.
//
// With RETRY, ACK or RTY comes by the fourth clock of STB. wb_tgc_i tells two masters apart: one
// that was turned away for the other's access has the next turn, kept for KEEP_CLOCKS too.
`default_nettype none

module port_wishbone #(
    parameter [0:0] RETRY = 1'b1,  // 0 holds the bus until the access is done
    parameter integer KEEP_CLOCKS = 64
) (
    input wire clk,
    input wire rst,

    // Wishbone
    input  wire        wb_cyc_i,
    input  wire        wb_stb_i,
    input  wire        wb_we_i,
    input  wire [23:2] wb_adr_i,
    input  wire [ 3:0] wb_sel_i,
    input  wire [31:0] wb_dat_i,
    input  wire        wb_tgc_i,
    output wire [31:0] wb_dat_o,
    output wire        wb_ack_o,
    output wire        wb_rty_o,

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
  generate
    if (KEEP_CLOCKS < 4) begin : bad_parameter
      KEEP_CLOCKS_must_be_at_least_4 stop ();
    end
  endgenerate

  // The data can be ready two clocks before the master has seen its RTY.
  localparam integer KEEP_LAST = KEEP_CLOCKS + 2;
  localparam integer KEEP_BITS = $clog2(KEEP_LAST + 2);
  // The answer is registered, so this is the attempt's third clock.
  localparam [1:0] LAST_AGE = 2'd2;

  reg ack, rty;
  reg [1:0] age;  // clocks that this attempt has had before this one
  reg owner;  // the master whose access was taken last
  reg other_waits;  // the other master has had RTY since
  reg reading;  // a read has been taken, and its data not yet collected
  reg same_read;  // this attempt asks for that read
  reg [KEEP_BITS-1:0] kept;
  reg expired;

  wire busy;
  wire [23:2] taken_addr;
  wire [3:0] taken_sel;

  // Some masters, PicoRV32 among them, select bytes only to write.
  wire [3:0] sel = wb_sel_i | {4{!wb_we_i && wb_sel_i == 4'b0000}};

  wire strobe = wb_cyc_i && wb_stb_i;
  wire asking = strobe && !ack && !rty;
  wire from_owner = wb_tgc_i == owner;
  wire free = !busy && !reading;
  wire take = asking && free && !(other_waits && from_owner);
  wire collect = asking && reading && !busy && same_read;
  wire succeed = (take && wb_we_i) || collect;
  wire give_up = RETRY && asking && age == LAST_AGE && !succeed;

  assign wb_ack_o = ack && strobe;
  assign wb_rty_o = rty && strobe;

  always @(posedge clk) begin
    ack <= succeed;
    rty <= give_up;
    age <= asking ? age + 2'd1 : 2'd0;
    same_read <= asking && reading && from_owner && !wb_we_i &&
        wb_adr_i == taken_addr && sel == taken_sel;

    if (take) begin
      owner <= wb_tgc_i;
      other_waits <= 1'b0;
      reading <= !wb_we_i;
    end else begin
      if (rty && strobe && !from_owner) other_waits <= 1'b1;
      else if (expired && !reading) other_waits <= 1'b0;
      if (collect || expired) reading <= 1'b0;
    end

    if (rst) begin
      ack <= 1'b0;
      rty <= 1'b0;
      age <= 2'd0;
      owner <= 1'b0;
      other_waits <= 1'b0;
      reading <= 1'b0;
    end
  end

  // A master that never comes back must not lock the other one out.
  wire keeping = !busy && (reading || other_waits) && !take && !collect && !expired;
  always @(posedge clk) begin
    kept <= keeping && !rst ? kept + 1'b1 : {KEEP_BITS{1'b0}};
    expired <= keeping && !rst && kept == KEEP_LAST[KEEP_BITS-1:0];
  end

  port_wishbone_lanes lanes (
      .clk(clk),
      .rst(rst),
      .load(free),
      .start(take),
      .write(wb_we_i),
      .addr(wb_adr_i),
      .sel(sel),
      .wdata(wb_dat_i),
      .busy(busy),
      .taken_addr(taken_addr),
      .taken_sel(taken_sel),
      .data(wb_dat_o),
      .bus_valid(bus_valid),
      .bus_write(bus_write),
      .bus_control(bus_control),
      .bus_addr(bus_addr),
      .bus_sel(bus_sel),
      .bus_wdata(bus_wdata),
      .bus_done(bus_done),
      .bus_rdata(bus_rdata)
  );
endmodule
