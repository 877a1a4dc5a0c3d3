// Reads the 128-byte EDID from I2C address 0x50, once after reset.
//
// Each byte comes out with one clock of byte_valid. `finished` then rises and stays, with the bus
// released. It always does: a slave that does not answer sets `absent`, and a line that stays low
// sets `stuck`.
`default_nettype none

module edid_reader #(
    parameter integer QUARTER = 120
) (
    input wire clk,
    input wire rst,

    input  wire scl,
    input  wire sda,
    output wire scl_pull,
    output wire sda_pull,

    output reg       byte_valid,
    output reg [6:0] byte_index,
    output reg [7:0] byte_data,
    output reg       finished,
    output reg       absent,
    output reg       stuck
);
  localparam [6:0] EEPROM = 7'h50;

  // FREE clocks until SDA is high. That ends a transfer which a reset cut short, and it is also
  // the first half of a repeated start. No stop comes first, so the EEPROM can never begin a write.
  localparam [2:0] FREE = 3'd0, START = 3'd1, ADDRESS = 3'd2, OFFSET = 3'd3, READ = 3'd4,
                   BEFORE_STOP = 3'd5, STOP = 3'd6;

  reg [2:0] step;
  reg reading;  // the offset has been sent, so the next address asks to read
  reg [3:0] count;  // symbols so far in this step
  wire acknowledge = count[3];  // the ninth symbol of a byte
  wire last_byte = &byte_index;
  wire [7:0] address_byte = {EEPROM, reading};

  reg value;
  wire done, sample, timeout;

  i2c_symbol #(.QUARTER(QUARTER)) symbol (
      .clk(clk), .run(!rst && !finished), .clocked(step != START && step != STOP), .value(value),
      .done(done), .sample(sample), .timeout(timeout),
      .scl(scl), .sda(sda), .scl_pull(scl_pull), .sda_pull(sda_pull)
  );

  task enter(input [2:0] next);
    {step, count} <= {next, 4'd0};
  endtask

  always @(posedge clk) begin
    if (rst) begin
      enter(FREE);
      {reading, byte_valid, byte_index, finished, absent, stuck} <= 0;
    end else if (!finished) begin
      case (step)
        ADDRESS: value <= acknowledge || address_byte[~count[2:0]];
        OFFSET: value <= acknowledge;
        READ: value <= !acknowledge || last_byte;
        START, BEFORE_STOP: value <= 1'b0;
        default: value <= 1'b1;
      endcase

      byte_valid <= done && step == READ && &count[2:0];
      if (timeout) {finished, stuck} <= 2'b11;

      if (done) begin
        count <= count + 1'b1;
        byte_data <= {byte_data[6:0], sample};
        case (step)
          FREE: begin
            if (sample) enter(START);
            else if (&count) {finished, stuck} <= 2'b11;
          end
          START: enter(ADDRESS);
          ADDRESS, OFFSET: begin
            if (acknowledge) begin
              absent  <= sample;
              reading <= step == OFFSET;
              enter(sample ? BEFORE_STOP : step == OFFSET ? FREE : reading ? READ : OFFSET);
            end
          end
          READ: begin
            if (acknowledge) begin
              byte_index <= byte_index + 1'b1;
              enter(last_byte ? BEFORE_STOP : READ);
            end
          end
          BEFORE_STOP: enter(STOP);
          default: {finished, stuck} <= {1'b1, !sample};
        endcase
      end
    end
  end
endmodule
