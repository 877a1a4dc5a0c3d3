// What every proof shares. Include it inside a module that has the inputs clk and rst.

// A signal inside the RTL, for the invariants that make an induction hold: declare it under its
// dotted name, and flattening joins the two.
`define INSIDE (* hierconn *) wire

// The first clock resets. Later ones may.
reg started = 1'b0;
always @(posedge clk) started <= 1'b1;
always @* if (!started) assume (rst);
