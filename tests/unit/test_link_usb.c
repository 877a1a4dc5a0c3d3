/* Listing and finding boards, against a stand-in for libusb. */
#include "suite.h"

#include "host/lib/link/usb.h"

#include <stdio.h>
#include <string.h>

struct libusb_device {
    uint16_t vendor, product;
    uint8_t address, serial_index;
    int open_result;
};

enum {
    PRODUCT_INDEX = 2,
    SERIAL_INDEX = 3,
    UNREADABLE_INDEX = 9
};

static libusb_device plugged[] = {
    {0x0403, 0x6014, 9, 0, 0},
    {0x1234, 0x6010, 2, SERIAL_INDEX, 0},
    {0x0403, 0x6001, 3, SERIAL_INDEX, 0},
    {0x0403, 0x6010, 4, SERIAL_INDEX, LIBUSB_ERROR_NO_DEVICE},
    {0x0403, 0x6010, 5, SERIAL_INDEX, 0},
    {0x0403, 0x6010, 7, SERIAL_INDEX, LIBUSB_ERROR_ACCESS},
    {0x0403, 0x6010, 8, UNREADABLE_INDEX, 0},
};
static ssize_t listed; /* How many of them, or an error. */
static struct icelcd_error error;

int libusb_init(libusb_context **ctx)
{
    *ctx = NULL;
    return 0;
}

void libusb_exit(libusb_context *ctx)
{
    (void)ctx;
}

ssize_t libusb_get_device_list(libusb_context *ctx, libusb_device ***list)
{
    static libusb_device *devices[sizeof plugged / sizeof *plugged];
    for (ssize_t i = 0; i < listed; i++) {
        devices[i] = &plugged[i];
    }
    *list = devices;
    return (void)ctx, listed;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
    (void)list, (void)unref_devices;
}

libusb_device *libusb_ref_device(libusb_device *dev)
{
    return dev;
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){.idVendor = dev->vendor,
                                              .idProduct = dev->product,
                                              .iProduct = PRODUCT_INDEX,
                                              .iSerialNumber = dev->serial_index};
    return 0;
}

uint8_t libusb_get_bus_number(libusb_device *dev)
{
    return (void)dev, 1;
}

uint8_t libusb_get_device_address(libusb_device *dev)
{
    return dev->address;
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    *dev_handle = NULL;
    return dev->open_result;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    (void)dev_handle;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *dev_handle, uint8_t desc_index,
                                       unsigned char *data, int length)
{
    (void)dev_handle;
    const int size = snprintf((char *)data, (size_t)length, "text%u", desc_index);
    return desc_index == UNREADABLE_INDEX ? LIBUSB_ERROR_IO : size;
}

START_TEST(only_boards_that_are_there_are_listed_in_order_of_address)
{
    listed = 7;
    struct icelcd_usb *list = NULL;
    ck_assert_int_eq(icelcd_usb_list(&list, &error), ICELCD_OK);
    char text[400] = "";
    for (const struct icelcd_usb *usb = list; usb != NULL; usb = usb->next) {
        const size_t used = strlen(text);
        (void)snprintf(text + used, sizeof text - used, "%s %x %d '%s' '%s'\n", usb->address,
                       usb->product_id, usb->accessible, usb->product, usb->serial);
    }
    icelcd_usb_free(list);
    ck_assert_str_eq(text, "001:005 6010 1 'text2' 'text3'\n"
                           "001:007 6010 0 '' ''\n"
                           "001:008 6010 1 'text2' ''\n"
                           "001:009 6014 1 'text2' ''\n");
}
END_TEST

START_TEST(an_empty_bus_is_no_error_but_a_broken_one_is)
{
    listed = _i == 0 ? 0 : LIBUSB_ERROR_IO;
    struct icelcd_usb *list = NULL;
    ck_assert_int_eq(icelcd_usb_list(&list, &error), _i == 0 ? ICELCD_OK : ICELCD_ERROR_NO_BOARD);
    ck_assert_ptr_null(list);
}
END_TEST

START_TEST(finding_gives_the_device_or_says_what_there_is)
{
    listed = 5;
    struct icelcd_usb usb;
    libusb_device *device = NULL;
    ck_assert_int_eq(icelcd_usb_find(NULL, "text3", &usb, &device, &error), ICELCD_OK);
    ck_assert_ptr_eq(device, &plugged[4]);
    ck_assert_ptr_null(usb.next);
    ck_assert_int_eq(icelcd_usb_find(NULL, "1-5", &usb, &device, &error), ICELCD_ERROR_NO_BOARD);
    ck_assert_str_eq(
        error.message,
        "no board has the serial or address '1-5'; found 001:005 (text3), 001:009 (no serial)");
    listed = 7; /* An address, unlike a serial, cannot be that of the board that does not open. */
    ck_assert_int_eq(icelcd_usb_find(NULL, "1:6", &usb, &device, &error), ICELCD_ERROR_NO_BOARD);
    ck_assert_int_eq(icelcd_usb_find(NULL, NULL, &usb, &device, &error), ICELCD_ERROR_NO_BOARD);
    ck_assert_ptr_nonnull(strstr(error.message, "4 boards found: 001:005"));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link usb");
    TCase *tests = tcase_create("link usb");
    tcase_add_test(tests, only_boards_that_are_there_are_listed_in_order_of_address);
    tcase_add_loop_test(tests, an_empty_bus_is_no_error_but_a_broken_one_is, 0, 2);
    tcase_add_test(tests, finding_gives_the_device_or_says_what_there_is);
    suite_add_tcase(suite, tests);
    return suite;
}
