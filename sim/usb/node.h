/* Device nodes whose operations take turns with the main loop's callbacks, though umockdev calls
 * back from a thread of its own. So nothing else in the simulator needs a lock. */
#ifndef SIM_USB_NODE_H
#define SIM_USB_NODE_H

#include <stdbool.h>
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

/* Runs the main loop. With `one_thread`, which a window needs, the operations are handed over to
 * it. That makes each ioctl about a third dearer. */
void node_serve(GMainLoop *loop, bool one_thread);

#endif
