// port_wishbone keeps the rules of Wishbone B4 and of the host bus, and with RETRY answers by the
// fourth clock. Masters may give up at any time, and the host bus may stall for ever.
module wishbone_rules #(
    parameter [0:0] RETRY = 1'b1
) (
    input wire clk,
    input wire rst
);
  `include "wishbone.svh"

  wire [43:0] transfer = {bus_write, bus_control, bus_addr, bus_sel, bus_write ? bus_wdata : 16'd0};

  reg [43:0] transfer_before;
  reg was_reset = 1'b0;
  reg [2:0] held = 3'd0;  // clocks of this attempt before this one, up to 7
  always @(posedge clk) begin
    transfer_before <= transfer;
    was_reset <= rst;
    held <= strobe && !ack && !rty && !rst ? held + (held != 3'd7) : 3'd0;
  end

  always @* begin
    if (started) begin
      one_answer : assert (!(\dut.ack && \dut.rty ) && !(ack && rty));
      if (!strobe) answer_only_to_a_strobe : assert (!ack && !rty);
      if (ack || rty) one_answer_for_each_attempt : assert (unanswered);
      if (was_reset) quiet_after_reset : assert (!ack && !rty && !bus_valid);
      if (bus_waited) transfer_is_steady : assert (bus_valid && transfer == transfer_before);
      if (RETRY && strobe && held == 3'd3) answer_by_fourth_clock : assert (ack || rty);
      if (!RETRY) no_retry : assert (!rty);

      if (RETRY) assert (held <= 3'd3 && \dut.age == held && (held != 3'd3 || \dut.ack || \dut.rty ));
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (ack && we);
      cover (ack && !we && sel == 4'b1111);
      cover (ack && !we && &adr[23:22] && sel == 4'b0110);
      cover (RETRY ? rty && we : ack && held == 3'd7);
    end
  end
endmodule
