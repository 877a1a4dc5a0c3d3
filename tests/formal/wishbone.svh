// What the proofs of port_wishbone share: the slave with free inputs, and the rules that its
// surroundings keep. The including module has the parameter RETRY.
`include "formal.svh"

localparam integer KEEP_CLOCKS = 64;

wire cyc = $anyseq, stb = $anyseq, we = $anyseq, master = $anyseq, bus_done = $anyseq;
wire [23:2] adr = $anyseq;
wire [3:0] sel = $anyseq;
wire [31:0] wdata = $anyseq;
wire [15:0] bus_rdata = $anyseq;

wire ack, rty, bus_valid, bus_write, bus_control;
wire [31:0] rdata;
wire [23:0] bus_addr;
wire [1:0] bus_sel;
wire [15:0] bus_wdata;

port_wishbone #(
    .RETRY(RETRY),
    .KEEP_CLOCKS(KEEP_CLOCKS)
) dut (
    .clk(clk),
    .rst(rst),
    .wb_cyc_i(cyc),
    .wb_stb_i(stb),
    .wb_we_i(we),
    .wb_adr_i(adr),
    .wb_sel_i(sel),
    .wb_dat_i(wdata),
    .wb_tgc_i(master),
    .wb_dat_o(rdata),
    .wb_ack_o(ack),
    .wb_rty_o(rty),
    .bus_valid(bus_valid),
    .bus_write(bus_write),
    .bus_control(bus_control),
    .bus_addr(bus_addr),
    .bus_sel(bus_sel),
    .bus_wdata(bus_wdata),
    .bus_done(bus_done),
    .bus_rdata(bus_rdata)
);

`INSIDE \dut.ack , \dut.rty , \dut.reading , \dut.same_read ;
`INSIDE [1:0] \dut.age ;
`INSIDE [23:2] \dut.taken_addr ;
`INSIDE [3:0] \dut.taken_sel ;

wire strobe = cyc && stb;
wire [3:0] bytes = we || sel != 4'b0000 ? sel : 4'b1111;  // a read that selects none asks for all
wire [59:0] request = {master, we, adr, bytes, wdata};

reg unanswered = 1'b0;  // the clock before had STB, and neither ACK nor RTY
reg [59:0] request_before;
reg bus_waited = 1'b0;  // the clock before had a transfer on the host bus that did not end
always @(posedge clk) begin
  unanswered <= strobe && !ack && !rty && !rst;
  request_before <= request;
  bus_waited <= bus_valid && !bus_done && !rst;
end

always @* begin
  if (unanswered && strobe) assume (request == request_before);
  if (bus_done) assume (bus_waited);
end

always @* begin
  if (started) begin
    if (\dut.ack || \dut.rty ) assert (unanswered);
    if (bus_waited) assert (bus_valid);
  end
end
