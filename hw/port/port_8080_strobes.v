// The 8080 port's clock crossing.
//
// The rising edge of /WR itself latches the byte, so the bus needs no long hold time. `wrote` is
// high for a clock, which ends at most three clocks later; the latch must last until then, which
// sets the shortest write cycle. A read shows as a level, two clocks late.
`default_nettype none

module port_8080_strobes (
    input wire clk,

    // Pins
    input wire [7:0] mcu_d,
    input wire       mcu_wr_n,
    input wire       mcu_rd_n,
    input wire       mcu_cs_n,
    input wire       mcu_rs,

    // To the core's clock
    output wire       wrote,
    output reg        wrote_rs = 1'b0,
    output reg  [7:0] wrote_byte = 8'd0,
    output wire       reading_data,
    output wire       data_read_began,
    output wire       status_read_ended
);
  // Nothing here is reset: a reset could not reach `writes` while /WR rests.
  reg writes = 1'b0;  // changes with each write
  reg [2:0] writes_sync = 3'd0, data_sync = 3'd0, status_sync = 3'd0;

  wire reading = !mcu_cs_n && !mcu_rd_n;

  always @(posedge mcu_wr_n) begin
    if (!mcu_cs_n) {writes, wrote_rs, wrote_byte} <= {!writes, mcu_rs, mcu_d};
  end

  always @(posedge clk) begin
    writes_sync <= {writes_sync[1:0], writes};
    data_sync   <= {data_sync[1:0], reading && mcu_rs};
    status_sync <= {status_sync[1:0], reading && !mcu_rs};
  end

  assign wrote             = writes_sync[2] != writes_sync[1];
  assign reading_data      = data_sync[1];
  assign data_read_began   = data_sync[2:1] == 2'b01;
  assign status_read_ended = status_sync[2:1] == 2'b10;
endmodule
