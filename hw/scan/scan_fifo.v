// The FIFO between the local bus and the dots, where the dual-scan stream is split into its halves.
//
// An entry is a word for each half. The reader names the entry it is using, counting from the start
// of the frame and starting at -1, and has its words one clock later; `dry` comes with them if they
// had not arrived. The reader never waits, so a late writer catches up with it again. `full` is late
// by a clock and leaves room for the words in flight.
`default_nettype none

module scan_fifo #(
    parameter [0:0] DUAL = 1'b1
) (
    input wire clk,
    input wire flush,
    input wire dual,

    // Local bus
    input  wire        word_valid,
    input  wire [15:0] word,
    output reg         full,

    // Reader
    input  wire [ 7:0] entry,
    output wire [15:0] upper,
    output wire [15:0] lower,
    output reg         dry
);
  reg  [7:0] filled;  // whole entries
  reg        lower_next;

  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] ahead = filled + ~entry;  // entries after the one in use; signed
  // verilator lint_on UNUSEDSIGNAL

  block_ram #(.ADDR_BITS(8), .WIDTH(16)) upper_words (
      .write_clk(clk), .write(word_valid && !lower_next), .write_addr(filled), .write_data(word),
      .read_clk(clk), .read_addr(entry), .read_data(upper)
  );

  generate
    if (DUAL) begin : with_dual
      block_ram #(.ADDR_BITS(8), .WIDTH(16)) lower_words (
          .write_clk(clk), .write(word_valid && lower_next), .write_addr(filled), .write_data(word),
          .read_clk(clk), .read_addr(entry), .read_data(lower)
      );
    end else begin : without_dual
      assign lower = 16'd0;
    end
  endgenerate

  always @(posedge clk) begin
    if (flush) {filled, lower_next, full, dry} <= 11'd0;
    else begin
      {dry, full} <= {ahead[7], ahead[7:6] == 2'b01};
      if (word_valid) begin
        lower_next <= dual && !lower_next;
        if (lower_next || !dual) filled <= filled + 8'd1;
      end
    end
  end
endmodule
