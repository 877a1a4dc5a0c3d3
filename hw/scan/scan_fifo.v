// The FIFO between the local bus and the dots, with a copy for each of its readers.
//
// In dual scan an entry is a word for each half, and the odd readers get the lower half's. A reader
// names the entry it is using, counting from the start of the frame and starting at -1, and has its
// word one clock later. No reader is ahead of reader 0, and `dry` comes with that one's word if it
// had not arrived. Readers never wait, so a late writer catches up with them again. `full` is late by
// a clock and leaves room for the words in flight.
`default_nettype none

module scan_fifo #(
    parameter integer READERS = 2
) (
    input wire clk,
    input wire flush,
    input wire dual,

    // Local bus
    input  wire        word_valid,
    input  wire [15:0] word,
    output reg         full,

    // Readers
    input  wire [ 8*READERS-1:0] entries,
    output wire [16*READERS-1:0] words,
    output reg                   dry
);
  reg  [7:0] not_filled;  // inverted, to be subtracted
  reg        lower_next;

  wire [7:0] filled = ~not_filled;  // whole entries
  wire       ends_entry = word_valid && (lower_next || !dual);
  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] ahead = ~(entries[7:0] + not_filled + 8'd1);  // entries after the one in use; signed
  // verilator lint_on UNUSEDSIGNAL

  genvar i;
  generate
    for (i = 0; i < READERS; i = i + 1) begin : reader
      block_ram #(.ADDR_BITS(8), .WIDTH(16)) copy (
          .write_clk(clk), .write(i % 2 == 0 ? word_valid && !lower_next : ends_entry),
          .write_addr(filled), .write_data(word),
          .read_clk(clk), .read_addr(entries[8*i+:8]), .read_data(words[16*i+:16])
      );
    end
  endgenerate

  always @(posedge clk) begin
    if (flush) {not_filled, lower_next, full, dry} <= {8'hff, 3'd0};
    else begin
      {dry, full} <= {ahead[7], ahead[7:6] == 2'b01};
      if (word_valid) lower_next <= dual && !lower_next;
      if (ends_entry) not_filled <= not_filled - 8'd1;
    end
  end
endmodule
