// The scan FIFO. Unless it says `dry`, each reader gets the very word that was written for its
// entry, in single and in dual scan; and it says `dry` only if they had not arrived.
module scan_fifo_order (
    input wire clk,
    input wire rst
);
  `include "formal.svh"

  // Words that may still come once `full` is high, which is more than the memory's pipeline holds.
  localparam integer IN_FLIGHT = 16;
  // How far the reader may run ahead of a late writer.
  localparam integer MOST_BEHIND = 127;

  wire flush = rst;
  wire dual = $anyconst, word_valid = $anyseq;
  wire [15:0] word = $anyseq;
  wire [3:0] advance = $anyseq;
  wire [15:0] watched = $anyconst;  // an entry, counted from the start of the frame

  wire full, dry;
  wire [15:0] upper, lower;
  reg [15:0] written, passed;  // whole entries written; entries that the reader has named
  wire [15:0] position = passed - 16'd1;
  wire [7:0] entry = position[7:0];

  scan_fifo dut (.entries({2{entry}}), .words({lower, upper}), .*);

  `INSIDE [7:0] \dut.reader[0].copy.watched , \dut.reader[1].copy.watched , \dut.filled ;
  `INSIDE [15:0] \dut.reader[0].copy.word , \dut.reader[1].copy.word ;
  `INSIDE \dut.lower_next ;

  reg half_written, had_arrived, named_watched;
  reg [4:0] late_words;
  reg [15:0] upper_written, lower_written;
  wire signed [16:0] ahead = {1'b0, written} - {1'b0, passed};

  always @(posedge clk) begin
    if (word_valid) begin
      half_written <= dual && !half_written;
      if (half_written || !dual) written <= written + 16'd1;
      if (written == watched && (half_written || !dual)) lower_written <= word;
      if (written == watched && !half_written) upper_written <= word;
    end
    passed <= passed + advance;
    late_words <= full ? late_words + word_valid : 5'd0;
    had_arrived <= ahead >= 0;
    named_watched <= passed != 16'd0 && position == watched;
    if (flush) {written, passed, half_written, late_words, named_watched, had_arrived} <= 1;
  end

  always @* begin
    assume (\dut.reader[0].copy.watched == watched[7:0]);
    assume (\dut.reader[1].copy.watched == watched[7:0]);
    if (started) begin
      assume (ahead >= -MOST_BEHIND && written < 16'hFF00 && passed < 16'hFF00);
      if (late_words == IN_FLIGHT) assume (!word_valid);
    end
  end

  always @* begin
    if (started) begin
      dry_when_late : assert (dry == !had_arrived);
      never_overfilled : assert (ahead <= 65 + $signed({1'b0, late_words}));
      if (named_watched && !dry) upper_in_order : assert (upper == upper_written);
      if (named_watched && !dry) lower_in_order : assert (lower == lower_written);

      assert (\dut.filled == written[7:0] && \dut.lower_next == half_written);
      assert (late_words <= IN_FLIGHT && (dual || !half_written));
      if (!full) assert (ahead <= 64);
      if (passed <= watched + 17'd1) begin
        if (written + half_written > watched) assert (\dut.reader[0].copy.word == upper_written);
        if (written > watched) assert (\dut.reader[1].copy.word == lower_written);
      end
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (named_watched && !dry && dual && watched == 16'd2 && upper != lower);
      cover (named_watched && dry);
    end
  end
endmodule
