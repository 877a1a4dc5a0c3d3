/* The fixture of the link's tests: a fake board, a device on it, and random bytes to send. */
#ifndef TESTS_LINK_RIG_H
#define TESTS_LINK_RIG_H

#include "fake_board.h"
#include "suite.h"

#include <string.h>

static struct fake_board *board;
static struct icelcd_device *device;
static struct icelcd_error error;
static uint8_t data[FAKE_MEMORY];

#define ASSERT_OK(call) ck_assert_msg((call) == ICELCD_OK, "%s", error.message)
#define ASSERT_FAILS(call, expected, words)                                                        \
    (ck_assert_msg((call) == (expected), "%s", error.message),                                     \
     ck_assert_msg(strstr(error.message, words) != NULL, "%s", error.message))

#define ASSERT_WITHIN(value, low, high)                                                            \
    (ck_assert_msg((value) >= (low) && (value) <= (high), "%s is %llu", #value,                    \
                   (unsigned long long)(value)))

static inline void set_up(void)
{
    board = fake_board_reset();
    device = NULL;
    for (size_t i = 0; i < sizeof data; i++) {
        data[i] = (uint8_t)fake_random();
    }
}

static inline void tear_down(void)
{
    icelcd_device_close(device);
}

static inline const struct icelcd_link_stats *open_device(void)
{
    ASSERT_OK(icelcd_device_open(NULL, &device, &error));
    return icelcd_device_stats(device);
}

#endif
