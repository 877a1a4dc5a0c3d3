// The top under Icarus: the loop of verilator.cpp, in Verilog so that it crosses VPI only for each
// step and each change of the outputs. The RTL has no delays, so only the order of events matters.
`default_nettype none

module icarus_main;
  reg clock = 1'b0;
  reg [63:0] step_inputs = 64'd4;  // nothing selected
  reg [31:0] answer = 32'd0, seen = 32'd0, edges, edges_left;
  wire [31:0] outputs, underruns;
  wire [63:0] scan_bits;
  wire [1:0] miso;

  harness harness (
      .clock(clock), .inputs(step_inputs | {32'd0, answer}), .outputs(outputs), .miso(miso),
      .scan_bits(scan_bits), .underruns(underruns)
  );

  task look;
    begin
      seen = outputs;
      $icelcd_changed(outputs, edges_left, scan_bits, underruns, answer);
    end
  endtask

  initial begin
    #1;
    forever begin
      $icelcd_step(miso, scan_bits, underruns, step_inputs, edges);
      edges_left = edges;
      #1 if (outputs !== seen) look;
      repeat (edges) begin
        clock = !clock;
        edges_left = edges_left - 1;
        #1 if (outputs !== seen) look;
      end
    end
  end
endmodule
