"""One 800x480 timing, as a device tree, a modeline and an EDID, and as a panel file's keys."""

import struct

KEYS = dict(type="tft", width=800, height=480, pclk_mhz=29.5, h_front=24, h_sync=72, h_back=96,
            v_front=3, v_sync=10, v_back=7, lp_active="low", flm_active="high")  # fmt: skip

MODELINE = 'Modeline "800x480_60.00"   29.50  800 824 896 992  480 483 493 500 -hsync +vsync\n'

TREE = """panel-timing {
	clock-frequency = <29500000>;
	hactive = <800>;
	vactive = <480>;
	hfront-porch = <24>;
	hsync-len = <72>;
	hback-porch = <96>;
	vfront-porch = <3>;
	vsync-len = <10>;
	vback-porch = <7>;
	hsync-active = <0>;
	vsync-active = <1>;
};
"""


def edid(flags=0x1C):
    block = bytearray(128)
    block[:10] = b"\0\xff\xff\xff\xff\xff\xff\0\x04\x43"
    block[18:20] = 1, 4
    block[54:66] = struct.pack("<H10B", 2950, 0x20, 192, 0x30, 0xE0, 20, 0x10, 24, 72, 0x3A, 0)
    block[71] = flags
    block[127] = -sum(block) % 256
    return bytes(block)
