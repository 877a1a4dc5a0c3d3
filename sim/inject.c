#include "sim/inject.h"

#include "sim/failure.h"
#include "sim/usb/node.h"
#include "sim/usb/usbfs.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct injection {
    char spec[128];
};

#define NODE "/dev/icelcd-sim"
#define INJECT _IOW('L', 1, struct injection)

static int receive(void *board, unsigned long request, UMockdevIoctlData *argument,
                   unsigned waited_ms G_GNUC_UNUSED)
{
    if (request != INJECT) {
        return -ENOTTY;
    }
    const UMockdevIoctlData *data = usbfs_follow(argument, 0, sizeof(struct injection));
    struct fault fault;
    if (!data || !memchr(data->data, '\0', sizeof(struct injection)) ||
        !fault_parse((const char *)data->data, true, &fault, NULL)) {
        return -EINVAL;
    }
    board_inject(board, &fault);
    return 0;
}

bool inject_listen(UMockdevTestbed *testbed, struct board *board, struct icelcd_error *error)
{
    static const struct node_operations operations = {.ioctl = receive};
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *path = g_strconcat(root, NODE, NULL);
    g_autoptr(GError) cause = NULL;
    return (g_file_set_contents(path, "", 0, &cause) &&
            node_attach(testbed, NODE, &operations, board, &cause)) ||
           FAILED(error, NODE ": %s", cause->message);
}

bool inject_send(const char *spec, struct icelcd_error *error)
{
    struct injection injection = {{0}};
    g_strlcpy(injection.spec, spec, sizeof injection.spec);
    const int node = open(NODE, O_RDWR | O_CLOEXEC);
    if (node < 0) {
        return FAILED(error, "--inject works only inside the COMMAND of a running icelcd-sim");
    }
    const bool sent = ioctl(node, INJECT, &injection) == 0 ||
                      FAILED(error, "--inject %s: %s", spec, g_strerror(errno));
    close(node);
    return sent;
}
