/* Beyond what the sanitizers see, these abort if a reader breaks its contract: it must hand over
 * each pixel exactly once, or else say what is wrong. */
#ifndef TESTS_FUZZ_HARNESS_H
#define TESTS_FUZZ_HARNESS_H

#include "host/media/picture/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int fuzz_picture(bool (*read)(struct input *, const struct picture_sink *), const uint8_t *data,
                 size_t size);

int fuzz_video(const uint8_t *data, size_t size);

#endif
