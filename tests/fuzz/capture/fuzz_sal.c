#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"meta.json",     "digital-0.bin", "digital-1.bin",
                                        "digital-2.bin", "digital-3.bin", NULL};
    return fuzz_zip(names, data, size);
}
