// No write is lost or doubled, an attempt that ends in RTY writes nothing, and a read gives what
// was last acknowledged. One byte is watched, at any address of the memory or of control space.
module wishbone_data #(
    parameter [0:0] RETRY = 1'b1
) (
    input wire clk,
    input wire rst
);
  `include "wishbone.svh"

  wire [23:0] watched = $anyconst;
  wire [1:0] lane = watched[1:0];
  wire in_control = &watched[23:22];

  wire asked = adr == watched[23:2] && bytes[lane];
  wire moved = bus_control ? bus_addr == watched :
      bus_addr[23:1] == watched[23:1] && bus_sel[watched[0]];
  wire [7:0] moved_byte = watched[0] && !bus_control ? bus_wdata[15:8] : bus_wdata[7:0];
  wire promising = ack && we && asked;
  wire storing = bus_done && bus_write && moved;

  reg [7:0] promised;  // as the masters see it
  reg [7:0] stored;  // as the core has it
  reg owed = 1'b0;  // a write has had its ACK and has not reached the core
  reg retried = 1'b0;
  always @(posedge clk) begin
    if (promising) promised <= wdata[8*lane+:8];
    if (storing) stored <= moved_byte;
    if (rst) {promised, stored} <= 16'd0;
    owed <= (promising || (owed && !storing)) && !rst;
    retried <= (retried || (rty && we && asked)) && !rst;
  end

  always @* begin
    if (unanswered) assume (strobe);
    if (bus_done && !bus_write && moved) assume (bus_rdata[8*watched[0]+:8] == stored);
  end

  always @* begin
    if (started) begin
      if (storing) not_doubled : assert (owed && moved_byte == promised);
      if (promising || !bus_valid) not_lost : assert (!owed && stored == promised);
      if (ack && !we && asked) read_is_current : assert (rdata[8*lane+:8] == promised);
      if (bus_valid) right_space : assert (bus_control == &bus_addr[23:22]);
    end
  end

  // Invariants.
  `INSIDE [3:0] \dut.lanes.later ;
  wire [3:0] later = \dut.lanes.later ;
  wire taken = \dut.taken_addr == watched[23:2] && \dut.taken_sel [lane];
  wire to_come = bus_valid && taken && (moved || later[lane]);
  wire [3:0] after_lane = (bus_control ? 4'b1110 : 4'b1100) << bus_addr[1:0];

  always @* begin
    if (started) begin
      if (bus_valid) begin
        assert (later == (\dut.taken_sel & after_lane));
        assert (bus_control ? \dut.taken_sel [bus_addr[1:0]] : !bus_addr[0]);
        assert (bus_write == !\dut.reading );
      end
      assert ((owed || promising) == (to_come && bus_write));
      if (ack) assert (!bus_waited && (we || !bus_valid));
      if (owed) assert (rdata[8*lane+:8] == promised);
      if (promising) assert (rdata == wdata);
      if (!owed) assert (stored == promised);
      if (\dut.reading && taken && !to_come) assert (rdata[8*lane+:8] == stored);
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (storing && in_control && lane == 2'd3);
      cover (ack && !we && asked && sel == 4'b0000 && promised == 8'hA5 && (retried || !RETRY));
    end
  end
endmodule
