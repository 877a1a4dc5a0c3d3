#include "sim/usb/node.h"

#include "sim/usb/usbfs.h"

struct node {
    const struct node_operations *operations;
    void *context;
};

/* One open of the node. It has at most one ioctl in hand, and then holds a reference to `client`.
 */
struct connection {
    struct node node;
    UMockdevIoctlClient *client;
    void *file;
    unsigned waited_ms;
};

/* While the threads share the work, the main one gives up its turn whenever it waits. */
static GRecMutex turn;
static bool sharing;

static void in_turn(GSourceFunc function, struct connection *connection)
{
    g_rec_mutex_lock(&turn);
    if (sharing) {
        function(connection);
    } else {
        g_idle_add_full(G_PRIORITY_DEFAULT, function, connection, NULL);
    }
    g_rec_mutex_unlock(&turn);
}

static int poll_out_of_turn(GPollFD *files, guint count, int timeout_ms)
{
    g_rec_mutex_unlock(&turn);
    const int result = g_poll(files, count, timeout_ms);
    g_rec_mutex_lock(&turn);
    return result;
}

void node_serve(GMainLoop *loop, bool one_thread)
{
    g_rec_mutex_lock(&turn);
    sharing = !one_thread;
    g_main_context_set_poll_func(NULL, poll_out_of_turn);
    g_main_loop_run(loop);
    g_main_context_set_poll_func(NULL, NULL);
    sharing = false;
    g_rec_mutex_unlock(&turn);
}

static gboolean answer(void *pointer)
{
    struct connection *connection = pointer;
    const struct node *node = &connection->node;
    UMockdevIoctlClient *client = connection->client;
    if (!connection->file) {
        connection->file =
            node->operations->open ? node->operations->open(node->context) : node->context;
    }
    const int result =
        node->operations->ioctl(connection->file, umockdev_ioctl_client_get_request(client),
                                umockdev_ioctl_client_get_arg(client), connection->waited_ms);
    if (result == USBFS_WAIT) {
        connection->waited_ms++;
        g_timeout_add(1, answer, connection);
    } else {
        connection->waited_ms = 0;
        umockdev_ioctl_client_complete(client, MAX(result, -1), MAX(-result, 0));
        g_object_unref(client);
    }
    return G_SOURCE_REMOVE;
}

static gboolean disconnect(void *pointer)
{
    struct connection *connection = pointer;
    if (connection->file && connection->node.operations->close) {
        connection->node.operations->close(connection->file);
    }
    g_free(connection);
    return G_SOURCE_REMOVE;
}

/* umockdev never emits "client-vanished". It drops the client when the program closes the node or
 * dies, and that brings us here. */
static void client_finalised(void *connection)
{
    in_turn(disconnect, connection);
}

static gboolean handle_ioctl(UMockdevIoctlBase *base G_GNUC_UNUSED, UMockdevIoctlClient *client,
                             const struct node *node)
{
    struct connection *connection = g_object_get_data(G_OBJECT(client), "connection");
    if (!connection) {
        connection = g_new(struct connection, 1);
        *connection = (struct connection){.node = *node, .client = client};
        g_object_set_data_full(G_OBJECT(client), "connection", connection, client_finalised);
    }
    g_object_ref(client);
    in_turn(answer, connection);
    return TRUE;
}

gboolean node_attach(UMockdevTestbed *testbed, const char *path,
                     const struct node_operations *operations, void *context, GError **error)
{
    g_autoptr(UMockdevIoctlBase) base = umockdev_ioctl_base_new();
    struct node *node = g_new(struct node, 1);
    *node = (struct node){operations, context};
    g_object_set_data_full(G_OBJECT(base), "node", node, g_free);
    g_signal_connect(base, "handle-ioctl", G_CALLBACK(handle_ioctl), node);
    return umockdev_testbed_attach_ioctl(testbed, path, base, error);
}
