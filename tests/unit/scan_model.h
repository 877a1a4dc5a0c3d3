/* Scan-out as docs/architecture.md gives it, from the fake board's registers, tables and memory.
 * It shares no code with the library. */
#ifndef TESTS_SCAN_MODEL_H
#define TESTS_SCAN_MODEL_H

#include "fake_board.h"

uint32_t little_endian(const uint8_t *bytes, size_t size);

/* The 3-bit level of dot `dot` in row `y`, from the RGB565 pixel that holds it. */
uint32_t scan_model_dither(const uint8_t *pixel, uint32_t dot, uint32_t y);

/* The CRC register after a frame at this position of the ring. */
uint16_t scan_model_crc(const struct fake_board *board, uint32_t position);

#endif
