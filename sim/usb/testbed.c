#include "sim/usb/testbed.h"

#include "sim/usb/node.h"
#include "sim/usb/usbfs.h"

#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

/* The testbed's sockets lie this deep in TMPDIR, and a socket's path has room for 108 bytes. */
enum {
    LONGEST_TMPDIR = 50
};

static void *open_file(void *device)
{
    struct usbfs_file *file = g_new0(struct usbfs_file, 1);
    usb_open(device, &file->handle);
    return file;
}

static void close_file(void *file)
{
    usbfs_close(file);
    g_free(file);
}

static int ioctl_file(void *file, unsigned long request, UMockdevIoctlData *argument,
                      unsigned waited_ms)
{
    return usbfs_ioctl(file, request, argument, waited_ms);
}

static const struct node_operations usbfs_operations = {open_file, close_file, ioctl_file};

/* umockdev complains at length when a program dies in mid-ioctl, which here is an ordinary event.
 */
static void log_message(const char *domain, GLogLevelFlags level, const char *message, void *unused)
{
    if (!strstr(message, "IoctlClient") && !strstr(message, "umockdev-ioctl.vala")) {
        g_log_default_handler(domain, level, message, unused);
    }
}

void testbed_choose_folder(void)
{
    g_autofree char *wanted = g_strdup(g_getenv("TMPDIR"));
    if (wanted && (strlen(wanted) > LONGEST_TMPDIR || !g_path_is_absolute(wanted) ||
                   access(wanted, W_OK) != 0)) {
        g_unsetenv("TMPDIR");
        g_get_tmp_dir();
        g_setenv("TMPDIR", wanted, TRUE);
    }
}

UMockdevTestbed *testbed_open(struct icelcd_error *error)
{
    /* Without it the loader would only warn, and COMMAND would reach the real boards. */
    void *preload = dlopen(TESTBED_PRELOAD, RTLD_LAZY | RTLD_LOCAL);
    if (!preload) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "install the package umockdev: %s",
                            dlerror());
        return NULL;
    }
    dlclose(preload);
    g_log_set_default_handler(log_message, NULL);

    /* The real /dev shows through wherever the testbed has no folder of its own. */
    UMockdevTestbed *testbed = umockdev_testbed_new();
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *bus = g_build_filename(root, "dev/bus/usb/001", NULL);
    g_autofree char *devices = g_build_filename(root, "sys/bus/usb/devices", NULL);
    g_mkdir_with_parents(bus, 0755);
    g_mkdir_with_parents(devices, 0755);
    return testbed;
}

static void describe_strings(GString *text, const struct usb_identity *identity)
{
    static const char *const attributes[] = {"manufacturer", "product", "serial"};
    for (unsigned i = 0; i < G_N_ELEMENTS(attributes); i++) {
        const char *value = usb_string(identity, i + 1);
        if (value) {
            g_string_append_printf(text, "A: %s=%s\\n\n", attributes[i], value);
        }
    }
}

/* In the format of umockdev-record. */
static char *describe(const struct usb_device *device, const char *node)
{
    const struct usb_identity *identity = &device->identity;
    uint8_t bytes[USB_LONGEST_ANSWER];
    const size_t length = usb_descriptors(identity, bytes);
    g_autoptr(GString) hex = g_string_new(NULL);
    for (size_t i = 0; i < length; i++) {
        g_string_append_printf(hex, "%02X", bytes[i]);
    }
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "P: /devices/usb1/1-%u\nN: %s=%s\nH: descriptors=%s\n",
                           device->port, node + strlen("/dev/"), hex->str, hex->str);
    g_string_append_printf(text,
                           "E: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\nE: DEVNAME=%s\n"
                           "E: BUSNUM=001\nE: DEVNUM=%03u\n",
                           node, device->address);
    g_string_append_printf(
        text,
        "A: busnum=1\\n\nA: devnum=%u\\n\nA: dev=189:%u\\n\nA: speed=480\\n\n"
        "A: bConfigurationValue=1\\n\nA: idVendor=%04x\\n\nA: idProduct=%04x\\n\n",
        device->address, device->address - 1, FTDI_VENDOR, usb_product_id(identity->chip));
    describe_strings(text, identity);
    return g_string_free(text, FALSE);
}

bool testbed_plug(UMockdevTestbed *testbed, struct usb_device *device, bool writable,
                  struct icelcd_error *error)
{
    g_autofree char *node = g_strdup_printf("/dev/bus/usb/001/%03u", device->address);
    g_autofree char *description = describe(device, node);
    g_autoptr(GError) cause = NULL;
    if (!umockdev_testbed_add_from_string(testbed, description, &cause) ||
        !node_attach(testbed, node, &usbfs_operations, device, &cause)) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "%s: %s", node, cause->message);
        return false;
    }
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *path = g_strconcat(root, node, NULL);
    chmod(path, writable ? 0644 : 0444);
    return true;
}

void testbed_unplug(UMockdevTestbed *testbed, const struct usb_device *device)
{
    g_autofree char *path = g_strdup_printf("/sys/devices/usb1/1-%u", device->port);
    umockdev_testbed_remove_device(testbed, path);
}
