// The UP5K's own oscillator, undivided. In icelcd-sim the harness supplies the clock.
`timescale 1ns / 1ps
`default_nettype none

module SB_HFOSC #(
    parameter CLKHF_DIV = "0b00"
) (
    input  wire CLKHFPU,
    input  wire CLKHFEN,
    output wire CLKHF
);
  generate
    if (CLKHF_DIV != "0b00") begin : divided
      SB_HFOSC_model_has_no_divider stop ();
    end
  endgenerate

`ifdef HARNESS
  assign CLKHF = harness.clock;
`elsif VERILATOR
  assign CLKHF = CLKHFPU && CLKHFEN;  // lint only
`else
  reg phase = 1'b0;
  always #(500.0 / 48) phase = CLKHFPU && CLKHFEN && !phase;
  assign CLKHF = phase;
`endif
endmodule
