"""icelcd edid on files, and the controller recognising a TFT's inversion at power-on."""

import json
import os
import pathlib

import pytest

from harness import Panel, icelcd, simulate

HEADER = bytes([0, 255, 255, 255, 255, 255, 255, 0])
# 1366x768 at 76.3 MHz; front, sync and back are 48, 32, 146 across and 3, 6, 21 down.
TIMING = bytes.fromhex("ce1d56e250001e3030203600000000000018")
UNUSED = bytes([0, 0, 0, 0x10]) + bytes(14)
REMARK = b"\0\0\0\xfe\0remark\n      "
REAL_SIZES = {"AUO": 1280, "LPL": 1680, "LGD": 1366, "BOE": 1366, "CMN": 1366, "SHP": 1920}


def descriptor(code, signature=b"icelcd\x01"):
    return b"\0\0\0\x0a\0" + signature + bytes([code]) + b"\n    "


def block(*slots):
    body = (HEADER + bytes(10) + b"\x01\x03").ljust(54, b"\0") + b"".join(slots) + b"\0"
    return body + bytes([-sum(body) % 256])


def save(content, name="in.bin"):
    pathlib.Path(name).write_bytes(content)
    return name


def decode(*arguments, **keys):
    return json.loads(icelcd("edid", "--json", *arguments, **keys).text)


def real_edid(maker):
    found = list(pathlib.Path(os.environ.get("SAMPLES") or "/nonexistent").glob(f"edid/{maker}*.bin"))
    if not found:
        pytest.skip("SAMPLES does not name the public samples")
    return found[0]


def test_a_block_is_decoded():
    content = block(TIMING, REMARK, UNUSED, descriptor(0b1001))
    edid = decode("-", stdin=content)
    assert edid["inversion"] == "2H1V"
    assert edid["slots"][0] == dict(content="timing", clock_khz=76300, width=1366, height=768,
                                    h_front=48, h_sync=32, h_back=146,
                                    v_front=3, v_sync=6, v_back=21)  # fmt: skip
    assert edid["slots"][1]["text"] == "remark"
    text = icelcd("edid", save(content)).text
    assert "1366x768 at 60.1 Hz" in text and "Inversion  2H1V" in text


NO_SCHEME = {
    "reserved down": (descriptor(0b1101), UNUSED),
    "reserved across": (descriptor(0b0111), UNUSED),
    "the first wins": (descriptor(0b1111), descriptor(0b0101)),
    "another signature": (descriptor(0b0101, b"icelce\x01"), UNUSED),
    "a later version": (descriptor(0b0101, b"icelcd\x02"), UNUSED),
}


@pytest.mark.parametrize("case", NO_SCHEME)
def test_only_our_descriptor_gives_a_scheme(case):
    assert decode(save(block(TIMING, REMARK, *NO_SCHEME[case])))["inversion"] is None


@pytest.mark.parametrize(
    "before, options, after",
    [
        ((REMARK, UNUSED, UNUSED), [], (REMARK, descriptor(6), UNUSED)),
        ((UNUSED, REMARK, descriptor(5)), [], (UNUSED, REMARK, descriptor(6))),
        ((descriptor(5), REMARK, REMARK), ["--slot", 4], (UNUSED, REMARK, descriptor(6))),
    ],
    ids=["a free slot", "the old descriptor", "a chosen slot"],
)
def test_the_descriptor_is_written_and_the_rest_is_kept(before, options, after):
    extension = bytes(range(128))
    save(block(TIMING, *before) + extension)
    icelcd("edid", "in.bin", "--inversion", "1H2V", *options, "-o", "in.bin")
    assert pathlib.Path("in.bin").read_bytes() == block(TIMING, *after) + extension


FULL = block(TIMING, TIMING, REMARK, REMARK)


@pytest.mark.parametrize(
    "content, options, words",
    [
        (FULL, [], "--slot"),
        (FULL, ["--slot", 2], "timing"),
        (FULL[:100], [], "100 bytes"),
        (FULL[:-1] + bytes([FULL[-1] ^ 1]), [], "checksum"),
        (bytes(128), [], "not an EDID"),
        (FULL * 300, [], "not an EDID"),
    ],
    ids=["full", "a timing", "short", "checksum", "header", "huge"],
)
def test_a_block_that_cannot_take_it_is_refused(content, options, words):
    run = icelcd("edid", save(content), "--inversion", "1H1V", *options, "-o", "out.bin", status=1)
    assert "in.bin" in run.stderr and words in run.stderr
    assert not pathlib.Path("out.bin").exists()


def test_a_new_block_describes_the_panel():
    porches = dict(h_front=260, h_sync=41, h_back=2, v_front=18, v_sync=10, v_back=2)
    keys = dict(type="tft", bus=None, width=480, height=272, frame_hz=40, **porches)
    icelcd("edid", "--panel", Panel(inversion="2H2V", **keys).write(), "-o", "new.bin")
    edid = decode("new.bin")
    assert edid["inversion"] == "2H2V" and edid["bits_per_colour"] == 6
    assert edid["slots"][0] == dict(content="timing", clock_khz=9460, width=480, height=272, **porches)
    assert "4H" in icelcd("edid", "--panel", Panel(inversion="4H1V", **keys).write(), status=1).stderr
    assert "not a TFT" in icelcd("edid", "--panel", "stn-320x240", status=1).stderr


@pytest.mark.parametrize("maker", REAL_SIZES)
def test_a_real_edid_is_not_taken_for_a_scheme(maker):
    path = real_edid(maker)
    edid = decode(path)
    assert (edid["maker"], edid["slots"][0]["width"]) == (maker, REAL_SIZES[maker])
    assert edid["inversion"] is None
    run = power_on("--eeprom", path, script="icelcd edid -o read.bin > /dev/null")
    assert_falls_back(run, "descriptor")
    assert pathlib.Path("read.bin").read_bytes() == path.read_bytes()


# The panel file gives no scheme. Raw writes fill the screen and set its colour to 20.5, so the
# tables that the glass sees are the ones that the controller chose by itself.
PLAIN_TFT = Panel(type="tft", bus=None, width=24, height=20, frame_hz=2000)


def power_on(*options, board=None, script=""):
    set_palette = "icelcd poke ADDR 0x400; for i in 1 2 3; do icelcd poke TABLE 82; done"
    run = simulate(PLAIN_TFT, f"{set_palette}\n{script}\nicelcd info --json", board=board,
                   options=options)  # fmt: skip
    run.inversion = json.loads(run.text)["inversion"]
    (run.halves,) = run.report["flat_levels"]
    assert run.halves["value"] == pytest.approx(20.5)
    return run


def assert_falls_back(run, reason):
    assert run.inversion["scheme"] == "four-frame" and reason in run.inversion["source"]
    assert run.report["repeat_frames"] == 4
    assert run.halves["centre_min"] == run.halves["centre_max"] == 0


@pytest.mark.parametrize("scheme", [f"{a}H{b}V" for a in range(3) for b in range(3)])
@pytest.mark.parametrize("source, board", [("EDID", None), ("straps", "icebreaker-tft-straps")])
def test_the_controller_recognises_the_scheme(scheme, source, board):
    run = power_on("--inversion", scheme, board=board)
    assert (run.inversion["scheme"], run.inversion["source"]) == (scheme, source)
    assert run.report["repeat_frames"] == 2 and run.halves["centre_spread"] == 0


def test_wrong_straps_show_as_stripes():
    run = power_on("--inversion", "2H1V", "--straps", "0101", board="icebreaker-tft-straps")
    assert run.halves["centre_spread"] == 1


def test_a_written_block_is_recognised():
    icelcd("edid", save(FULL), "--inversion", "2H2V", "--slot", 4, "-o", "new.bin")
    run = power_on("--inversion", "2H2V", "--eeprom", "new.bin")
    assert run.inversion["scheme"] == "2H2V" and run.halves["centre_spread"] == 0


@pytest.mark.parametrize(
    "eeprom, reason",
    [
        ("absent", "no EEPROM"),
        ("bad-checksum", "checksum"),
        ("stuck-sda", "stuck"),
        ("stuck-scl", "stuck"),
        ("no-descriptor", "descriptor"),
        ("reserved.bin", "reserved"),
    ],
)
def test_a_faulty_eeprom_falls_back_to_four_frames(eeprom, reason):
    save(block(TIMING, REMARK, descriptor(0b1101), UNUSED), "reserved.bin")
    assert_falls_back(power_on("--inversion", "2H1V", "--eeprom", eeprom), reason)


def test_reserved_straps_fall_back_to_four_frames():
    assert_falls_back(power_on("--straps", "0111", board="icebreaker-tft-straps"), "reserved")


@pytest.mark.parametrize(
    "board, options, words",
    [(None, ["--eeprom", "absent"], "no EEPROM"), ("icebreaker-tft-straps", [], "no I2C pins")],
)
def test_a_board_with_no_edid_says_why(board, options, words):
    assert words in simulate(PLAIN_TFT, "icelcd edid", board=board, options=options, status=1).stderr
