/* Running a batch, and batches of one operation. */
#include "link.h"

enum icelcd_status icelcd_batch_run(struct icelcd_device *device, const struct icelcd_batch *batch,
                                    struct icelcd_error *error)
{
    enum icelcd_status status = icelcd_link_connect(device, error);
    if (status == ICELCD_OK) {
        status = icelcd_batch_check(batch, &device->identity, error);
    }
    if (status != ICELCD_OK) {
        return status;
    }
    status = icelcd_link_transfer(device, batch, error);
    if (status != ICELCD_OK) {
        icelcd_link_drop(device);
    }
    return status;
}

enum icelcd_status icelcd_batch_run_whole(struct icelcd_device *device,
                                          const struct icelcd_batch *batch,
                                          struct icelcd_error *error)
{
    if (batch == NULL) {
        return icelcd_batch_run(device, batch, error);
    }
    struct icelcd_batch whole = *batch;
    whole.whole = true;
    return icelcd_batch_run(device, &whole, error);
}

enum icelcd_status icelcd_batch_finish(struct icelcd_device *device, struct icelcd_batch *batch,
                                       struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_batch_run(device, batch, error);
    icelcd_batch_free(batch);
    return status;
}

enum icelcd_status icelcd_register_read(struct icelcd_device *device, uint8_t number,
                                        uint8_t *value, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read(batch, number, value);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_register_write(struct icelcd_device *device, uint8_t number,
                                         uint8_t value, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write(batch, number, value);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_memory_write(struct icelcd_device *device, uint32_t address,
                                       const void *bytes, size_t size, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, address, bytes, size);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_memory_read(struct icelcd_device *device, uint32_t address, void *bytes,
                                      size_t size, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_memory(batch, address, bytes, size);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_table_write(struct icelcd_device *device, uint32_t address,
                                      const void *bytes, size_t size, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_table(batch, address, bytes, size);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_table_read(struct icelcd_device *device, uint32_t address, void *bytes,
                                     size_t size, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_table(batch, address, bytes, size);
    return icelcd_batch_finish(device, batch, error);
}
