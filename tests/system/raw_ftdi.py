"""A host with no manners, for testing the virtual board: it sends bytes through libftdi as given.

Each argument is a step: hexadecimal bytes to send, `read=N` to print N bytes of reply, `reset` to
make the chip a serial port again, or `die` to be killed with the board still open.
"""

import ctypes
import os
import signal
import sys

ftdi = ctypes.CDLL("libftdi1.so.2")
ftdi.ftdi_new.restype = ctypes.c_void_p
context = ctypes.c_void_p(ftdi.ftdi_new())


def check(result):
    if result < 0:
        sys.exit(f"libftdi error {result}")
    return result


def read(count):
    data, buffer = b"", ctypes.create_string_buffer(count)
    while len(data) < count:
        size = check(ftdi.ftdi_read_data(context, buffer, count - len(data)))
        data += buffer.raw[:size]
    return data


if ftdi.ftdi_usb_open(context, 0x0403, 0x6010) < 0:
    check(ftdi.ftdi_usb_open(context, 0x0403, 0x6014))
check(ftdi.ftdi_set_bitmode(context, 0, 2))
for step in sys.argv[1:]:
    if step == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    elif step == "reset":
        check(ftdi.ftdi_set_bitmode(context, 0, 0))
    elif step.startswith("read="):
        print(read(int(step[5:])).hex(), flush=True)
    else:
        check(ftdi.ftdi_write_data(context, bytes.fromhex(step), len(bytes.fromhex(step))))
ftdi.ftdi_usb_close(context)
