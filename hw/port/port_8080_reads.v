// Brings the 8080 bus's reads to the core's clock.
//
// RS is taken once for each read, two clocks after the first that finds /RD and /CS low. So it may
// settle up to two clocks after /RD falls, and move again three clocks after. Sampling hides
// ringing that is shorter than a clock.
`default_nettype none

module port_8080_reads (
    input wire clk,

    // Pins
    input wire mcu_rd_n,
    input wire mcu_cs_n,
    input wire mcu_rs,

    // To the core's clock
    output wire reading_data,  // the pins' level, two clocks late
    output wire data_read_began,
    output wire status_read_ended
);
  reg [3:0] reading = 4'd0;  // the newest sample is in bit 0
  reg [1:0] rs = 2'd0;
  reg takes_rs = 1'b0, of_status = 1'b0;

  assign reading_data      = reading[1] && rs[1];
  assign data_read_began   = takes_rs && rs[1];
  assign status_read_ended = of_status && !reading[1];

  always @(posedge clk) begin
    reading   <= {reading[2:0], !mcu_cs_n && !mcu_rd_n};
    rs        <= {rs[0], mcu_rs};
    takes_rs  <= reading[3:1] == 3'b011;
    of_status <= takes_rs ? !rs[1] : of_status && reading[1];
  end
endmodule
