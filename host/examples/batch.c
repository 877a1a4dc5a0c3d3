/* Writes to memory, reads it back and reads a register, all in one USB round trip.
 *
 *     cc batch.c $(pkg-config --cflags --libs icelcd) -o batch
 */
#include <icelcd.h>

#include <stdio.h>

int main(void)
{
    struct icelcd_error error;
    struct icelcd_device *device = NULL;
    if (icelcd_device_open(NULL, &device, &error) != ICELCD_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    static const char greeting[] = "hello";
    const uint32_t address = icelcd_device_identity(device)->memory_bytes - 16;
    char copy[sizeof greeting];
    uint8_t status = 0;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, address, greeting, sizeof greeting);
    icelcd_batch_read_memory(batch, address, copy, sizeof copy);
    icelcd_batch_read(batch, ICELCD_REG_STATUS, &status);

    const bool ok = icelcd_batch_run(device, batch, &error) == ICELCD_OK;
    if (ok) {
        printf("%s; the panel is %s\n", copy,
               ICELCD_FIELD(status, STATUS_POWER) == ICELCD_POWER_ON ? "on" : "not on");
    } else {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    icelcd_batch_free(batch);
    icelcd_device_close(device);
    return ok ? 0 : 1;
}
