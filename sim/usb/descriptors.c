#include "sim/usb/descriptors.h"

#include <endian.h>
#include <string.h>

unsigned usb_interface_count(enum ftdi_chip chip)
{
    return chip == FTDI_FT232H ? 1 : 2;
}

uint16_t usb_product_id(enum ftdi_chip chip)
{
    return chip == FTDI_FT232H ? 0x6014 : 0x6010;
}

const char *usb_string(const struct usb_identity *identity, unsigned index)
{
    const char *const strings[] = {NULL, identity->maker, identity->name, identity->serial};
    return index < sizeof strings / sizeof *strings ? strings[index] : NULL;
}

/* Every descriptor starts with its length. */
static size_t put(uint8_t *out, const void *descriptor)
{
    const size_t length = *(const uint8_t *)descriptor;
    memcpy(out, descriptor, length);
    return length;
}

static size_t put_device(const struct usb_identity *identity, uint8_t *out)
{
    const struct usb_device_descriptor device = {
        .bLength = USB_DT_DEVICE_SIZE,
        .bDescriptorType = USB_DT_DEVICE,
        .bcdUSB = htole16(0x0200),
        .bMaxPacketSize0 = 64,
        .idVendor = htole16(FTDI_VENDOR),
        .idProduct = htole16(usb_product_id(identity->chip)),
        .bcdDevice = htole16(identity->chip == FTDI_FT232H ? 0x0900 : 0x0700),
        .iManufacturer = 1,
        .iProduct = 2,
        .iSerialNumber = identity->serial ? 3 : 0,
        .bNumConfigurations = 1,
    };
    return put(out, &device);
}

static size_t put_qualifier(uint8_t *out)
{
    const struct usb_qualifier_descriptor qualifier = {
        .bLength = sizeof qualifier,
        .bDescriptorType = USB_DT_DEVICE_QUALIFIER,
        .bcdUSB = htole16(0x0200),
        .bMaxPacketSize0 = 64,
        .bNumConfigurations = 1,
    };
    return put(out, &qualifier);
}

static size_t put_endpoint(unsigned address, uint8_t *out)
{
    const struct usb_endpoint_descriptor endpoint = {
        .bLength = USB_DT_ENDPOINT_SIZE,
        .bDescriptorType = USB_DT_ENDPOINT,
        .bEndpointAddress = (uint8_t)address,
        .bmAttributes = USB_ENDPOINT_XFER_BULK,
        .wMaxPacketSize = htole16(FTDI_PACKET),
    };
    return put(out, &endpoint);
}

static size_t put_interface(unsigned number, uint8_t *out)
{
    const struct usb_interface_descriptor interface = {
        .bLength = USB_DT_INTERFACE_SIZE,
        .bDescriptorType = USB_DT_INTERFACE,
        .bInterfaceNumber = (uint8_t)number,
        .bNumEndpoints = 2,
        .bInterfaceClass = USB_CLASS_VENDOR_SPEC,
        .bInterfaceSubClass = 0xFF,
        .bInterfaceProtocol = 0xFF,
        .iInterface = 2,
    };
    size_t length = put(out, &interface);
    length += put_endpoint(0x81 + 2 * number, out + length);
    return length + put_endpoint(0x02 + 2 * number, out + length);
}

static size_t put_configuration(enum ftdi_chip chip, uint8_t *out)
{
    size_t length = USB_DT_CONFIG_SIZE;
    for (unsigned i = 0; i < usb_interface_count(chip); i++) {
        length += put_interface(i, out + length);
    }
    const struct usb_config_descriptor configuration = {
        .bLength = USB_DT_CONFIG_SIZE,
        .bDescriptorType = USB_DT_CONFIG,
        .wTotalLength = htole16((uint16_t)length),
        .bNumInterfaces = (uint8_t)usb_interface_count(chip),
        .bConfigurationValue = 1,
        .bmAttributes = USB_CONFIG_ATT_ONE,
        .bMaxPower = 250,
    };
    put(out, &configuration);
    return length;
}

static int put_string(const struct usb_identity *identity, unsigned index, uint8_t *out)
{
    if (index == 0) {
        return (int)put(out, (const uint8_t[]){4, USB_DT_STRING, 0x09, 0x04}); /* US English */
    }
    const char *text = usb_string(identity, index);
    if (!text) {
        return -1;
    }
    uint8_t length = 2;
    for (; *text; text++) {
        out[length++] = (uint8_t)*text;
        out[length++] = 0;
    }
    out[0] = length;
    out[1] = USB_DT_STRING;
    return length;
}

size_t usb_descriptors(const struct usb_identity *identity, uint8_t out[USB_LONGEST_ANSWER])
{
    const size_t length = put_device(identity, out);
    return length + put_configuration(identity->chip, out + length);
}

static int get_descriptor(const struct usb_identity *identity, uint16_t value, uint8_t *answer)
{
    switch (value >> 8) {
    case USB_DT_DEVICE:
        return (int)put_device(identity, answer);
    case USB_DT_CONFIG:
        return (int)put_configuration(identity->chip, answer);
    case USB_DT_STRING:
        return put_string(identity, value & 0xFFu, answer);
    case USB_DT_DEVICE_QUALIFIER:
        return (int)put_qualifier(answer);
    default:
        return -1;
    }
}

int usb_standard_request(const struct usb_identity *identity, const struct usb_ctrlrequest *setup,
                         uint8_t answer[USB_LONGEST_ANSWER])
{
    if ((setup->bRequestType & USB_TYPE_MASK) != USB_TYPE_STANDARD) {
        return -1;
    }
    switch (setup->bRequest) {
    case USB_REQ_GET_DESCRIPTOR:
        return get_descriptor(identity, le16toh(setup->wValue), answer);
    case USB_REQ_GET_STATUS:
        answer[0] = answer[1] = 0;
        return 2;
    case USB_REQ_GET_CONFIGURATION:
        answer[0] = 1;
        return 1;
    default:
        return -1;
    }
}
