// Brings the 8080 bus's writes to the core's clock, once each however the strobe rings.
//
// The strobe is low while /WR and /CS both are, and its rising edge latches the byte. Ringing
// adds rising edges, so the two edges of `clk` serve as a timer:
//
//   strobe_n  --\/\____________/\/------------------
//   settled   ______/--------------------\__________   half a clock to a clock after the first fall
//   closed    _________________/------------\_______   the latch ignores the strobe
//   wrote     __________________________/---\_______
//
// A rise before `settled` may be ringing: it latches, but a later one replaces it. A rise after
// `settled` ends the write. If the strobe is high by then, it was a short pulse, and that ends it.
// So ringing must die within half a clock. `wrote` is high for a clock, and the next write may end
// three clocks after this one did.
`default_nettype none

module port_8080_writes (
    input wire clk,

    // Pins
    input wire [7:0] mcu_d,
    input wire       mcu_wr_n,
    input wire       mcu_cs_n,
    input wire       mcu_rs,

    // To the core's clock
    // verilator lint_off SYNCASYNCNET
    output reg       wrote = 1'b0,
    // verilator lint_on SYNCASYNCNET
    output reg       wrote_rs = 1'b0,
    output reg [7:0] wrote_byte = 8'd0
);
  // Nothing here needs a reset, as every state leads to `wrote`, which clears it.
  reg fell = 1'b0, rose = 1'b0;
  // Bit 1 of each follows the rising edge of clk, and bit 0 the falling edge.
  // verilator lint_off MULTIDRIVEN
  reg [1:0] seen = 2'b00, ended = 2'b00;
  // verilator lint_on MULTIDRIVEN

  wire strobe_n = mcu_wr_n || mcu_cs_n;
  wire settled = &seen;
  wire closed = rose || |ended || wrote;
  // `ended` stays out of this: bit 0 would have only half a clock to reach `fell`.
  wire begins = !strobe_n && !wrote;
  wire pending = fell && !wrote;
  wire over = strobe_n || rose;

  always @(posedge strobe_n) if (!closed) {wrote_rs, wrote_byte} <= {mcu_rs, mcu_d};

  always @(posedge strobe_n or posedge wrote) begin
    if (wrote) rose <= 1'b0;
    else if (settled) rose <= 1'b1;
  end

  // A pulse can lie wholly between two edges of the clock.
  always @(posedge clk or posedge begins) begin
    if (begins) fell <= 1'b1;
    else fell <= pending;
  end

  always @(posedge clk) begin
    seen[1]  <= pending;
    ended[1] <= !wrote && (ended[1] || (seen[0] && over));
    wrote    <= !wrote && |ended;
  end

  always @(negedge clk) begin
    seen[0]  <= pending;
    ended[0] <= !wrote && (ended[0] || (seen[1] && over));
  end
endmodule
