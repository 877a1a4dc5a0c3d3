#include "model.h"

#include "Vrig.h"

#include <string>

struct model {
    VerilatedContext context;
    Vrig rig{&context};
};

model *model_open(const char *boot_file)
{
    const std::string boot = std::string("+boot=") + boot_file;
    const char *arguments[] = {"rig", boot.c_str()};
    model *opened = new model;
    opened->context.commandArgs(2, arguments);
    return opened;
}

void model_close(model *model)
{
    delete model;
}

#define APPLY(type, name) model->rig.name = pins->name;
#define SAMPLE(type, name) pins->name = model->rig.name;

void model_settle(model *model, model_pins *pins)
{
    MODEL_INPUTS(APPLY)
    model->rig.eval();
    MODEL_OUTPUTS(SAMPLE)
}
