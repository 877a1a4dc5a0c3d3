/* Beyond what the sanitizers see, these abort if the library breaks its contract: times rise, a
 * lesson's file parses, and a failure is one line that names the input. */
#ifndef TESTS_FUZZ_CAPTURE_HARNESS_H
#define TESTS_FUZZ_CAPTURE_HARNESS_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int fuzz_file(const uint8_t *data, size_t size);

/* For these the input is cut at each "CUT!" into the files of these names, which end with NULL. So
 * a change reaches the reader, and is not stopped by the zip's checksums. */
int fuzz_zip(const char *const *names, const uint8_t *data, size_t size);
int fuzz_folder(const char *const *names, const uint8_t *data, size_t size);

#endif
