#include "crc.h"

/* Highest bit first, from all ones. A shorter CRC sits in the top bits. */
static uint32_t divide(const uint8_t *bytes, size_t size, uint32_t polynomial, uint32_t ones)
{
    uint32_t crc = ones;
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint32_t)bytes[i] << 24;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc << 1) ^ ((crc >> 31) * polynomial);
        }
    }
    return crc;
}

uint32_t icelcd_packet_crc(const uint8_t *bytes, size_t size)
{
    return divide(bytes, size, 0x04C11DB7U, 0xFFFFFFFFU);
}

uint16_t icelcd_reply_crc(const uint8_t *bytes, size_t size)
{
    return (uint16_t)(~divide(bytes, size, 0x10210000U, 0xFFFF0000U) >> 16);
}
