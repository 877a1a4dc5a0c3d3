// Runs a list of register operations: a packet from the host, or a boot list (docs/internals/link.md).
//
// `start` begins at address 256 * page, and `busy` is high from the next clock until the list's
// end mark. list_data follows list_addr by one clock. A packet also ends at the end of its buffer.
// reg_done comes at least a clock after reg_valid rises.
`default_nettype none

module list_runner (
    input wire clk,
    input wire rst,

    // The list
    input  wire        start,
    input  wire [ 3:0] page,
    input  wire        is_packet,
    output reg         busy,
    output reg  [11:0] list_addr,
    input  wire [ 7:0] list_data,
    output wire        reply_write,  // the byte port's read data is a byte of the reply

    // Byte port
    output reg        reg_valid,
    output reg        reg_write,
    output reg  [6:0] reg_number,
    output reg  [7:0] reg_wdata,
    input  wire       reg_done
);
  `include "registers.vh"

  // One state is high at a time; reg_valid is one too. Two clocks lie between any two that take a
  // byte, in which the next one passes the list's RAM and `next`.
  reg  [1:0] wait_op;
  reg        take_op, decode, wait_value, take_value;
  reg  [5:0] counting;  // the states that read a burst's count
  reg  [7:0] next;
  reg        ends_page;
  reg  [9:0] count;  // bytes of this operation still to come, after the current one
  reg        last;
  reg        past_end;

  wire       is_end = past_end || (!reg_write && reg_number == 7'h7f);
  wire       is_burst = reg_number == REG_DATA || reg_number == REG_TABLE;
  wire       take_count_lo = counting[1], take_count_hi = counting[4];
  wire       step = take_op || take_count_lo || take_count_hi || (take_value && reg_write);

  assign reply_write = reg_done && !reg_write;

  always @(posedge clk) begin
    if (start) list_addr <= {page, 8'd0};
    else if (step) list_addr <= {list_addr[11:8] + {3'd0, ends_page}, list_addr[7:0] + 8'd1};
    ends_page <= &list_addr[7:0];
    next      <= list_data;

    if (busy || start) begin
      busy       <= !(decode && is_end);
      wait_op    <= {wait_op[0], start};
      take_op    <= wait_op[1] || (reg_done && last);
      decode     <= take_op;
      counting   <= {counting[4:0], decode && !past_end && is_burst};
      wait_value <= counting[5] || (decode && !is_end && !is_burst);
      take_value <= wait_value || (reg_done && !last);
      reg_valid  <= take_value || (reg_valid && !reg_done);
    end

    if (take_op) begin
      {reg_write, reg_number} <= {!next[7], next[6:0]};
      past_end <= is_packet && list_addr[11:10] != 2'b00;
      count <= 10'd0;
    end else if (take_value) begin
      reg_wdata <= next;
      last      <= count == 10'd0;
      count     <= count - 10'd1;
    end else if (take_count_lo) count[7:0] <= next;
    else if (take_count_hi) count[9:8] <= next[1:0];

    if (rst) {busy, wait_op, take_op, decode, counting, wait_value, take_value, reg_valid} <= 14'd0;
  end
endmodule
