/* The virtual board as a USB device: claims, the serial driver, and when transfers end. */
#include "sim/usb/device.h"
#include "suite.h"

#include <errno.h>

static struct usb_device device;
static struct usb_handle first, second;
static unsigned releases;

static void play(void *context, struct phase *phases, size_t count)
{
    (void)context, (void)phases, (void)count;
}

static size_t write_commands(void *context, const uint8_t *data, size_t size)
{
    return ftdi_model_write(context, data, size);
}

static void released(void *context)
{
    (void)context;
    releases++;
}

static void set_up(void)
{
    usb_device_init(&device, (struct usb_identity){.chip = FTDI_FT2232H},
                    (struct adbus){play, NULL},
                    (struct usb_hooks){write_commands, released, &device.channels[0]});
    usb_open(&device, &first);
    usb_open(&device, &second);
    releases = 0;
    ftdi_model_request(&device.channels[0], FTDI_BIT_MODE, 0x0200, NULL);
}

static void tear_down(void)
{
    usb_close(&first);
    usb_close(&second);
}

static struct usb_transfer *submit(uint8_t endpoint, size_t size, int64_t now_us)
{
    static uint8_t data[512];
    static struct usb_transfer transfer;
    memset(data, 0xAA, sizeof data);
    transfer =
        (struct usb_transfer){.handle = &first, .endpoint = endpoint, .data = data, .size = size};
    if (device.serial_driver[0]) {
        usb_detach_driver(&device, 0);
    }
    ck_assert_int_eq(usb_submit(&transfer, now_us), 0);
    return &transfer;
}

static const struct usb_transfer *reap(int64_t now_us)
{
    usb_pump(&device, now_us);
    return g_queue_pop_head(&first.done);
}

/* Each byte is a bad opcode, which gets two in reply. */
static void ask_for(size_t reply_bytes)
{
    submit(0x02, reply_bytes / 2, 0);
    ck_assert_ptr_nonnull(reap(0));
}

static size_t read_replies(int64_t from_us, int64_t until_us)
{
    const struct usb_transfer *transfer = submit(0x81, 512, from_us);
    ck_assert_ptr_eq(reap(until_us), transfer);
    return transfer->actual - 2;
}

START_TEST(a_claim_excludes_others_until_its_program_dies)
{
    ck_assert_int_eq(usb_claim(&first, 0), -EBUSY);
    ck_assert_str_eq(usb_driver(&device, 0), "ftdi_sio");
    ck_assert_int_eq(usb_detach_driver(&device, 0), 0);
    ck_assert_int_eq(usb_claim(&first, 0), 0);
    ck_assert_int_eq(usb_claim(&second, 0), -EBUSY);
    ck_assert_int_eq(usb_release(&second, 0), -EINVAL);
    ck_assert_int_eq(usb_attach_driver(&device, 0), -EBUSY);
    ck_assert_int_eq(usb_claim(&second, 2), -ENOENT);

    usb_cut_off(&first);
    ck_assert_uint_eq(releases, 1);
    ck_assert_ptr_null(usb_driver(&device, 0));
    ck_assert_int_eq(usb_claim(&second, 0), 0);
}
END_TEST

START_TEST(with_nothing_to_send_the_status_comes_after_the_latency)
{
    const struct usb_transfer *transfer = submit(0x81, 512, 0);
    ck_assert_ptr_null(reap(15999));
    ck_assert_ptr_eq(reap(16000), transfer);
    ck_assert_uint_eq(transfer->actual, 2);
    ck_assert_uint_eq(device.round_trips, 0);
}
END_TEST

START_TEST(some_reads_are_empty_or_short_and_each_reply_is_one_round_trip)
{
    unsigned empty = 0, partial = 0;
    for (int i = 0; i < 20; i++) {
        ask_for(100);
        for (size_t left = 100; left > 0;) {
            const size_t count = read_replies(0, 0);
            empty += count == 0;
            partial += count > 0 && count < left;
            left -= count;
        }
    }
    ck_assert(empty > 0 && partial > 0);
    ck_assert_uint_eq(device.round_trips, 20);
}
END_TEST

START_TEST(short_replies_lose_nothing)
{
    device.longest_reply = 3;
    ask_for(100);
    size_t total = 0;
    for (int i = 0; i < 1000 && total < 100; i++) {
        const size_t count = read_replies(0, 0);
        ck_assert_uint_le(count, 3);
        total += count;
    }
    ck_assert_uint_eq(total, 100);
}
END_TEST

START_TEST(a_late_reply_follows_an_empty_packet)
{
    device.reply_delay_us = 20000;
    ask_for(2);
    ck_assert_uint_eq(read_replies(0, 16000), 0);
    ck_assert_uint_eq(read_replies(16000, 20000), 2);
}
END_TEST

START_TEST(unplugging_fails_the_transfers_in_flight)
{
    const struct usb_transfer *transfer = submit(0x81, 512, 0);
    usb_device_pull_out(&device);
    usb_device_plug_in(&device);
    ck_assert_ptr_eq(reap(0), transfer);
    ck_assert_int_eq(transfer->status, -ESHUTDOWN);
    ck_assert_str_eq(usb_driver(&device, 0), "ftdi_sio");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("USB device");
    TCase *tests = tcase_create("device");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_claim_excludes_others_until_its_program_dies);
    tcase_add_test(tests, with_nothing_to_send_the_status_comes_after_the_latency);
    tcase_add_test(tests, some_reads_are_empty_or_short_and_each_reply_is_one_round_trip);
    tcase_add_test(tests, short_replies_lose_nothing);
    tcase_add_test(tests, a_late_reply_follows_an_empty_packet);
    tcase_add_test(tests, unplugging_fails_the_transfers_in_flight);
    suite_add_tcase(suite, tests);
    return suite;
}
