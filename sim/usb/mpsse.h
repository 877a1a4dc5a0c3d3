/* The FTDI chip's serial engine: it turns commands into levels on ADBUS, and samples into replies.
 */
#ifndef SIM_USB_MPSSE_H
#define SIM_USB_MPSSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum adbus_pin {
    ADBUS_SCK = 1 << 0,
    ADBUS_MOSI = 1 << 1,
    ADBUS_MISO = 1 << 2,
    ADBUS_SELECT = 1 << 3,
    ADBUS_FLASH_SELECT = 1 << 4,
    ADBUS_SPARE = 1 << 5,
    ADBUS_CDONE = 1 << 6,
    ADBUS_CRESET = 1 << 7
};

/* A stretch of time in which the chip holds its pins still. */
struct phase {
    uint64_t ticks;
    uint8_t level, direction;
    bool as_uart;   /* they are a serial port's: the chip is closed */
    bool sampled;   /* the engine takes a bit from `sensed` */
    uint8_t sensed; /* the board fills in what the pins were just before this phase */
};

/* What ADBUS is wired to. */
struct adbus {
    void (*play)(void *context, struct phase *phases, size_t count);
    void *context;
};

enum {
    MPSSE_BUFFER = 4096,
    MPSSE_PHASES = 4096
};

struct byte_queue {
    uint8_t bytes[MPSSE_BUFFER];
    size_t count, capacity;
};

void byte_queue_drop(struct byte_queue *queue, size_t count);

struct mpsse {
    struct adbus adbus;
    struct byte_queue commands, replies;
    bool has_open_drain; /* the FT232H's opcode 0x9E */

    uint8_t level, direction, high_level, high_direction;
    bool as_uart;
    uint16_t divisor;
    bool divide_by_5, three_phase, adaptive, loopback;

    /* The command in hand. Only mpsse_abandon() forgets one that is half sent. */
    uint8_t header[3];
    size_t header_count, bytes_left;
    bool hung; /* it waits for a pin that never changes */

    uint64_t busy_ticks;
    struct phase phases[MPSSE_PHASES];
    size_t phase_count;
};

void mpsse_init(struct mpsse *mpsse, struct adbus adbus, size_t buffer_size);

/* Runs until the commands are used up or there is no room for a reply. */
void mpsse_run(struct mpsse *mpsse);

void mpsse_abandon(struct mpsse *mpsse);

/* Sets the pins outside any command, and returns what they then read. */
uint8_t mpsse_set_pins(struct mpsse *mpsse, uint8_t level, uint8_t direction);

#endif
