/* A device node whose ioctls are answered in the main thread.
 *
 * umockdev calls back from a thread of its own. Handing everything over to the main loop keeps the
 * whole board, and the window, in one thread with no locks. */
#ifndef SIM_USB_NODE_H
#define SIM_USB_NODE_H

#include <umockdev.h>

struct node_operations {
    void *(*open)(void *context); /* returns the `file` of the other two; both may be NULL */
    void (*close)(void *file);
    int (*ioctl)(void *file, unsigned long request, UMockdevIoctlData *argument,
                 unsigned waited_ms); /* like usbfs_ioctl() */
};

/* Both pointers must stay good for as long as the main loop runs. */
gboolean node_attach(UMockdevTestbed *testbed, const char *path,
                     const struct node_operations *operations, void *context, GError **error);

#endif
