// The Verilator engine. sim.mk compiles it for each wiring, together with that wiring's generated
// code: MODEL is its class, and OPEN the function that engines.c looks for.
//
// EVAL is the generated function behind MODEL::eval(). The wrapper's work for threads would take
// a tenth of the time.
#include "sim/engine/engine.h"

#include <model.cpp> // NOLINT(bugprone-suspicious-include)
#include <string>

namespace
{

class Verilated_engine : public engine
{
  public:
    explicit Verilated_engine(const char *boot_file) : engine(), model(prepare(boot_file))
    {
        run = [](engine *self, engine_step *steps, size_t count) {
            static_cast<Verilated_engine *>(self)->run_steps(steps, count);
            return true;
        };
        close = [](engine *self) { delete static_cast<Verilated_engine *>(self); };
        model.inputs = INPUT_CS_N;
        model.clock = 0;
        model.eval();
    }

    // The model finds its context through the thread, and there may be several boards.
    ~Verilated_engine()
    {
        Verilated::threadContextp(&context);
    }

  private:
    VerilatedContext *prepare(const char *boot_file)
    {
        const std::string plusarg = std::string("+boot=") + boot_file;
        const char *arguments[] = {"icelcd-sim", plusarg.c_str()};
        context.threads(1);
        context.commandArgs(2, arguments);
        Verilated::threadContextp(&context);
        return &context;
    }

    void run_steps(engine_step *steps, size_t count)
    {
        Verilated::threadContextp(&context);
        state.edges = 0;
        for (engine_step *step = steps; step < steps + count; step++) {
            step->miso = model.miso;
            if (model.inputs != (step->inputs | answer)) {
                model.inputs = step->inputs | answer;
                evaluate(step);
            }
            for (uint32_t i = step->edges; i > 0; i--) {
                model.clock ^= 1;
                state.edges++;
                evaluate(step);
            }
        }
        read_meters();
    }

    __attribute__((flatten, noinline)) void evaluate(const engine_step *step)
    {
        EVAL(model.rootp);
        if (model.outputs != state.outputs) {
            state.outputs = model.outputs;
            read_meters();
            answer = listener.changed(listener.context, &state);
            model.inputs = step->inputs | answer;
        }
    }

    void read_meters()
    {
        state.scan_bits = model.scan_bits;
        state.underruns = model.underruns;
    }

    VerilatedContext context;
    MODEL model;
    uint32_t answer = 0;
};

} // namespace

extern "C" engine *OPEN(const char *boot_file)
{
    return new Verilated_engine(boot_file);
}
