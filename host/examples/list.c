/* Lists the boards, and asks each what it is.
 *
 *     cc list.c $(pkg-config --cflags --libs icelcd) -o list
 */
#include <icelcd.h>

#include <stdio.h>

int main(void)
{
    struct icelcd_error error;
    struct icelcd_usb *list = NULL;
    if (icelcd_usb_list(&list, &error) != ICELCD_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("libicelcd %s\n", icelcd_version());
    for (const struct icelcd_usb *usb = list; usb != NULL; usb = usb->next) {
        struct icelcd_device *device = NULL;
        if (icelcd_device_open(usb->address, &device, &error) == ICELCD_OK) {
            printf("%s: %u bytes\n", usb->address, icelcd_device_identity(device)->memory_bytes);
        } else {
            printf("%s\n", error.message);
        }
        icelcd_device_close(device);
    }
    icelcd_usb_free(list);
    return 0;
}
