// An iCE40 pad: plain or registered input, output and enable, or a DDR output. No latch,
// DDR input or clock enable.
`default_nettype none

module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b0000_01,
    // verilator lint_off UNUSEDPARAM
    parameter [0:0] PULLUP = 1'b0
    // verilator lint_on UNUSEDPARAM
) (
    // Each PIN_TYPE leaves some of these alone.
    // verilator lint_off UNUSEDSIGNAL
    inout  wire PACKAGE_PIN,
    input  wire INPUT_CLK,
    input  wire OUTPUT_CLK,
    input  wire OUTPUT_ENABLE,
    input  wire D_OUT_0,
    input  wire D_OUT_1,
    // verilator lint_on UNUSEDSIGNAL
    output wire D_IN_0
);
  generate
    if (PIN_TYPE[1:0] == 2'b01) begin : plain_input
      assign D_IN_0 = PACKAGE_PIN;
    end else if (PIN_TYPE[1:0] == 2'b00) begin : registered_input
      reg level = 1'b0;
      always @(posedge INPUT_CLK) level <= PACKAGE_PIN;
      assign D_IN_0 = level;
    end else begin : latched_input
      SB_IO_model_has_no_input_latch stop ();
    end

    if (PIN_TYPE[5:2] == 4'b1010) begin : plain_tristate
      assign PACKAGE_PIN = OUTPUT_ENABLE ? D_OUT_0 : 1'bz;
    end else if (PIN_TYPE[5:2] == 4'b0101) begin : registered_output
      reg value = 1'b0;
      always @(posedge OUTPUT_CLK) value <= D_OUT_0;
      assign PACKAGE_PIN = value;
    end else if (PIN_TYPE[5:2] == 4'b0100) begin : ddr_output
      // Each half is stored against the other, so that the pin changes once at an edge. Choosing
      // by the clock's level would show the stale half for an instant.
      reg first = 1'b0, second = 1'b0;
      always @(posedge OUTPUT_CLK) first <= (D_OUT_0 === 1'b1) ^ second;
      always @(negedge OUTPUT_CLK) second <= (D_OUT_1 === 1'b1) ^ first;
      assign PACKAGE_PIN = first ^ second;
    end else if (PIN_TYPE[5:2] == 4'b1101) begin : registered_tristate
      reg enable = 1'b0, value = 1'b0;
      always @(posedge OUTPUT_CLK) {enable, value} <= {OUTPUT_ENABLE, D_OUT_0};
      assign PACKAGE_PIN = enable ? value : 1'bz;
    end else if (PIN_TYPE[5:2] != 4'b0000) begin : other_output
      SB_IO_model_lacks_this_output_type stop ();
    end

    // Two-state simulation cannot pull an input port, and the harness drives or pulls every pin.
`ifdef VERILATOR
`elsif HARNESS
`else
    if (PULLUP) begin : pulled
      pullup (PACKAGE_PIN);
    end
`endif
  endgenerate
endmodule
