/* Opening, starting and closing the FTDI chip, against stand-ins for libftdi and libusb. */
#include "suite.h"

/* By its source, since the linker would otherwise take fake_board.c for it. */
#include "host/lib/link/chip.c" /* NOLINT(bugprone-suspicious-include) */

#include <stdio.h>

#define ASSERT_FAILS(call, expected, words)                                                        \
    (ck_assert_msg((call) == (expected), "%s", failure.message),                                   \
     ck_assert_msg(strstr(failure.message, words) != NULL, "%s", failure.message))

static struct icelcd_error failure;
static struct chip *opened;
static enum icelcd_open_step reached;
static uint8_t levels;

static struct fake_ftdi {
    struct ftdi_context context;
    enum ftdi_chip_type type;
    int open_result;
    int empty_result; /* Of a read, once `input` is used up. */
    int poll_result;
    const char *input;
    const char *failing; /* The call that fails. */
    bool pause;
    char calls[200];
} fake;

static int note(const char *call)
{
    const size_t used = strlen(fake.calls);
    (void)snprintf(fake.calls + used, sizeof fake.calls - used, "%s ", call);
    return strcmp(call, fake.failing) == 0 ? -1 : 0;
}

enum icelcd_status icelcd_usb_find(libusb_context *context, const char *selector,
                                   struct icelcd_usb *usb, libusb_device **device,
                                   struct icelcd_error *error)
{
    (void)context, (void)selector, (void)error;
    *usb = (struct icelcd_usb){.address = "001:002"};
    *device = NULL;
    return ICELCD_OK;
}

enum icelcd_status icelcd_usb_denied(const struct icelcd_usb *usb, struct icelcd_error *error)
{
    return FAIL(error, ICELCD_ERROR_ACCESS, "%s: denied", usb->address);
}

int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned timeout)
{
    (void)dev_handle, (void)request_type, (void)bRequest, (void)wValue, (void)wIndex, (void)timeout;
    memset(data, 0, wLength);
    return fake.poll_result;
}

struct ftdi_context *ftdi_new(void)
{
    fake.context.error_str = "broken";
    return &fake.context;
}

void ftdi_free(struct ftdi_context *ftdi)
{
    (void)ftdi, (void)note("free");
}

int ftdi_usb_open_dev(struct ftdi_context *ftdi, struct libusb_device *dev)
{
    (void)dev;
    ftdi->type = fake.type;
    return fake.open_result;
}

int ftdi_usb_close(struct ftdi_context *ftdi)
{
    return (void)ftdi, note("close");
}

int ftdi_tcoflush(struct ftdi_context *ftdi)
{
    return (void)ftdi, note("flush-out");
}

int ftdi_tciflush(struct ftdi_context *ftdi)
{
    return (void)ftdi, note("flush-in");
}

int ftdi_set_bitmode(struct ftdi_context *ftdi, unsigned char bitmask, unsigned char mode)
{
    ck_assert_uint_eq(bitmask, 0);
    return (void)ftdi, note(mode == BITMODE_MPSSE ? "mpsse" : "reset");
}

int ftdi_get_latency_timer(struct ftdi_context *ftdi, unsigned char *latency)
{
    *latency = 16;
    return (void)ftdi, 0;
}

int ftdi_set_latency_timer(struct ftdi_context *ftdi, unsigned char latency)
{
    char call[16];
    (void)snprintf(call, sizeof call, "%ums", latency);
    return (void)ftdi, note(call);
}

int ftdi_write_data(struct ftdi_context *ftdi, const unsigned char *buf, int size)
{
    char call[16] = "";
    for (size_t i = 0; i < (size_t)size && i < 4; i++) {
        (void)snprintf(call + 2 * i, 3, "%02X", buf[i]);
    }
    return (void)ftdi, note(call) == 0 ? size : -1;
}

/* As on a real chip, a read gives a part of what is due, or nothing. */
int ftdi_read_data(struct ftdi_context *ftdi, unsigned char *buf, int size)
{
    (void)ftdi, (void)size;
    fake.pause = !fake.pause;
    if (*fake.input == '\0') {
        return fake.empty_result;
    }
    if (fake.pause) {
        return 0;
    }
    *buf = (unsigned char)*fake.input++;
    return 1;
}

static void set_up(void)
{
    fake = (struct fake_ftdi){.type = TYPE_2232H, .input = "\xFA\xAA\x48", .failing = ""};
    opened = NULL;
    ck_assert_int_eq(setenv("ICELCD_TIMEOUT_MS", "", 1), 0);
}

static void tear_down(void)
{
    icelcd_chip_close(opened);
}

static enum icelcd_status open_chip(void)
{
    struct icelcd_usb usb;
    return icelcd_chip_open(NULL, &opened, &usb, &reached, &failure);
}

static enum icelcd_status start_chip(void)
{
    ck_assert_int_eq(open_chip(), ICELCD_OK);
    return icelcd_chip_start(opened, &levels, &failure);
}

START_TEST(starting_clears_up_first_and_closing_puts_the_latency_back)
{
    fake.type = _i == 0 ? TYPE_2232H : TYPE_232H;
    fake.input = _i == 0 ? "\xFA\xAA\x48" : "\xFA\x01\xAA\xFA\xFA\xAA\x48";
    ck_assert_int_eq(start_chip(), ICELCD_OK);
    ck_assert_uint_eq(levels, 0x48);
    ck_assert_int_eq(fake.context.usb_read_timeout, 5000);
    icelcd_chip_close(opened);
    opened = NULL;
    ck_assert_str_eq(fake.calls, "flush-out reset mpsse flush-in 1ms AA8187 8A978D85 "
                                 "flush-out reset 16ms close free ");
}
END_TEST

START_TEST(a_chip_that_cannot_be_had_is_left_untouched)
{
    static const struct {
        int result;
        enum icelcd_status status;
        enum icelcd_open_step step;
        const char *words;
    } cases[] = {
        {-4, ICELCD_ERROR_ACCESS, ICELCD_STEP_PERMISSION, "denied"},
        {-8, ICELCD_ERROR_ACCESS, ICELCD_STEP_PERMISSION, "denied"},
        {-5, ICELCD_ERROR_BUSY, ICELCD_STEP_CLAIM, "another program"},
        {-6, ICELCD_ERROR_LINK, ICELCD_STEP_ENGINE, "cannot open it (broken)"},
        {0, ICELCD_ERROR_NO_BOARD, ICELCD_STEP_ENGINE, "older FTDI chip"},
    };
    fake.open_result = cases[_i].result;
    fake.type = TYPE_2232C;
    ASSERT_FAILS(open_chip(), cases[_i].status, cases[_i].words);
    ck_assert_int_eq(reached, cases[_i].step);
    ck_assert_str_eq(fake.calls, "close free ");
}
END_TEST

START_TEST(any_failed_call_ends_the_start)
{
    static const char *const calls[] = {"flush-out", "reset",  "mpsse",   "flush-in",
                                        "1ms",       "AA8187", "8A978D85"};
    fake.failing = calls[_i];
    ASSERT_FAILS(start_chip(), ICELCD_ERROR_LINK, "broken; check the cable");
}
END_TEST

START_TEST(a_failed_read_names_its_cause)
{
    static const int results[] = {LIBUSB_ERROR_IO, LIBUSB_ERROR_TIMEOUT, 0};
    ck_assert_int_eq(setenv("ICELCD_TIMEOUT_MS", "50", 1), 0);
    fake.input = "";
    fake.empty_result = results[_i];
    fake.poll_result = LIBUSB_ERROR_NO_DEVICE;
    struct timespec from;
    struct timespec to;
    (void)clock_gettime(CLOCK_MONOTONIC, &from);
    ASSERT_FAILS(start_chip(), ICELCD_ERROR_LINK, _i == 0 ? "unplugged" : "no reply for 50 ms");
    (void)clock_gettime(CLOCK_MONOTONIC, &to);
    ck_assert(_i < 2 ||
              (to.tv_sec - from.tv_sec) * 1000000000 + to.tv_nsec - from.tv_nsec >= 50000000);
}
END_TEST

START_TEST(the_timeout_is_a_millisecond_to_an_hour)
{
    static const char *const values[] = {"1", "3600000", "0", "3600001", "5s"};
    ck_assert_int_eq(setenv("ICELCD_TIMEOUT_MS", values[_i], 1), 0);
    ck_assert_int_eq(open_chip(), _i < 2 ? ICELCD_OK : ICELCD_ERROR_ARGUMENT);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link chip");
    TCase *tests = tcase_create("link chip");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, starting_clears_up_first_and_closing_puts_the_latency_back, 0, 2);
    tcase_add_loop_test(tests, a_chip_that_cannot_be_had_is_left_untouched, 0, 5);
    tcase_add_loop_test(tests, any_failed_call_ends_the_start, 0, 7);
    tcase_add_loop_test(tests, a_failed_read_names_its_cause, 0, 3);
    tcase_add_loop_test(tests, the_timeout_is_a_millisecond_to_an_hour, 0, 5);
    suite_add_tcase(suite, tests);
    return suite;
}
