#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"metadata", "version", "logic-1-1", "logic-1-2", NULL};
    return fuzz_zip(names, data, size);
}
