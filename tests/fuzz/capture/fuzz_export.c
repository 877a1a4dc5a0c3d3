#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"digital_0.bin", "digital_1.bin", "digital_2.bin",
                                        "digital_3.bin", NULL};
    return fuzz_folder(names, data, size);
}
