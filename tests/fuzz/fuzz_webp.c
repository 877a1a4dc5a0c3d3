#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_picture(read_webp, data, size) + fuzz_video(data, size);
}
