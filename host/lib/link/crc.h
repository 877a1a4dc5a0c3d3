/* The two checks of docs/internals/link.md. */
#ifndef ICELCD_LINK_CRC_H
#define ICELCD_LINK_CRC_H

#include <stddef.h>
#include <stdint.h>

/* CRC-32/MPEG-2. */
uint32_t icelcd_packet_crc(const uint8_t *bytes, size_t size);

/* CRC-16/GENIBUS. */
uint16_t icelcd_reply_crc(const uint8_t *bytes, size_t size);

#endif
