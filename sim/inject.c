#include "sim/inject.h"

#include "sim/failure.h"
#include "sim/usb/node.h"
#include "sim/usb/testbed.h"
#include "sim/usb/usbfs.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A fault, or else a snapshot to the paths that are not empty. */
struct injection {
    char spec[128];
    char png[PATH_MAX], preview[PATH_MAX];
    struct icelcd_error error; /* the answer */
};

enum {
    LAST_USB_ADDRESS = 127
};

#define NODE "/dev/icelcd-sim"
#define INJECT _IOWR('L', 1, struct injection)

static const char *text_in(char *field, size_t size)
{
    field[size - 1] = '\0';
    return field[0] ? field : NULL;
}

/* The kernel gives a device that comes back the next free address. */
static bool apply(struct injector *injector, const struct fault *fault, struct icelcd_error *error)
{
    struct usb_device *usb = &injector->board->usb;
    if (fault->kind == FAULT_PLUG_IN) {
        if (injector->on_usb) {
            return FAILED(error, "--inject plug-in: the board is plugged in already");
        }
        if (injector->last_address == LAST_USB_ADDRESS) {
            return FAILED(error, "--inject plug-in: every USB address has been used");
        }
        board_inject(injector->board, fault);
        usb->address = ++injector->last_address;
        injector->on_usb = testbed_plug(injector->testbed, usb, injector->writable, error);
        return injector->on_usb;
    }
    if (fault->kind == FAULT_PULL_OUT || fault->kind == FAULT_UNPLUG) {
        if (!injector->on_usb) {
            return FAILED(error, "--inject: the board is not plugged in");
        }
        if (fault->kind == FAULT_PULL_OUT) {
            testbed_unplug(injector->testbed, usb);
            injector->on_usb = false;
        }
    }
    board_inject(injector->board, fault);
    return true;
}

static int receive(void *context, unsigned long request, UMockdevIoctlData *argument,
                   unsigned waited_ms G_GNUC_UNUSED)
{
    if (request != INJECT) {
        return -ENOTTY;
    }
    const UMockdevIoctlData *data = usbfs_follow(argument, 0, sizeof(struct injection));
    if (!data) {
        return -EFAULT;
    }
    struct injector *injector = context;
    struct injection *injection = (void *)data->data;
    const char *spec = text_in(injection->spec, sizeof injection->spec);
    struct fault fault;
    if (!spec) {
        board_snapshot(injector->board, text_in(injection->png, sizeof injection->png),
                       text_in(injection->preview, sizeof injection->preview), &injection->error);
    } else if (fault_parse(spec, true, &fault, &injection->error) &&
               fault_suits(&fault, injector->board->fpga.design.wiring, &injection->error)) {
        apply(injector, &fault, &injection->error);
    }
    return 0;
}

bool inject_listen(struct injector *injector, struct icelcd_error *error)
{
    static const struct node_operations operations = {.ioctl = receive};
    g_autofree char *root = umockdev_testbed_get_root_dir(injector->testbed);
    g_autofree char *path = g_strconcat(root, NODE, NULL);
    g_autoptr(GError) cause = NULL;
    return (g_file_set_contents(path, "", 0, &cause) &&
            node_attach(injector->testbed, NODE, &operations, injector, &cause)) ||
           FAILED(error, NODE ": %s", cause->message);
}

static bool deliver(const char *option, struct injection *injection, struct icelcd_error *error)
{
    const int node = open(NODE, O_RDWR | O_CLOEXEC);
    if (node < 0) {
        return FAILED(error, "%s works only inside the COMMAND of a running icelcd-sim", option);
    }
    if (ioctl(node, INJECT, injection) != 0) {
        icelcd_error_format(&injection->error, ICELCD_ERROR_FILE, "%s: %s", option,
                            g_strerror(errno));
    }
    close(node);
    *error = injection->error;
    return error->status == ICELCD_OK;
}

bool inject_fault(const char *spec, struct icelcd_error *error)
{
    struct injection injection = {0};
    g_strlcpy(injection.spec, spec, sizeof injection.spec);
    return deliver("--inject", &injection, error);
}

/* The simulator may be in another folder. */
static void put_path(char field[PATH_MAX], const char *path)
{
    if (path) {
        g_autofree char *folder = g_get_current_dir();
        g_autofree char *whole =
            g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
        g_strlcpy(field, whole, PATH_MAX);
    }
}

bool inject_snapshot(const char *png, const char *preview, struct icelcd_error *error)
{
    struct injection injection = {0};
    put_path(injection.png, png);
    put_path(injection.preview, preview);
    return deliver("--snapshot", &injection, error);
}
