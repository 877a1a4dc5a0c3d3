"""The readers of captures: each format, its dialects, and files that are damaged."""

import gzip
import pathlib
import shutil
import struct
import subprocess
import zipfile

import numpy as np
import pytest

import captures
from harness import icelcd
from lessons import learn, refusal

DOTS = np.random.default_rng(1).integers(0, 2, (6, 32))
CAPTURE = captures.analyse(captures.passive_device(np.array([DOTS] * 4)), 24e6)
NAMES = ["CP", "LP", "FLM", "D0", "D1", "D2", "D3"]


def assert_is_read(path):
    lesson = learn(path)
    assert lesson.signals == NAMES
    assert np.array_equal(lesson.picture, 255 * DOTS)
    assert float(lesson.keys["frame_hz"]) == pytest.approx(1 / 36e-6, rel=2e-3)


def text_of(suffix):
    return pathlib.Path(CAPTURE.write(f"in.{suffix}")).read_text()


def rewrite_zip(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)


@pytest.mark.parametrize("suffix", ["sr", "sal", "export", "vcd", "csv"])
def test_a_format_is_known_by_its_content(suffix):
    pathlib.Path(CAPTURE.write(f"in.{suffix}")).rename("in.txt")
    assert_is_read("in.txt")


def test_saleae_versions_and_one_file_of_an_export():
    CAPTURE.write_sal("in.sal", version=2)
    assert_is_read("in.sal")
    CAPTURE.write_export(pathlib.Path("new"), version=1)
    assert_is_read("new/digital_3.bin")


@pytest.mark.parametrize("output", ["vcd", "csv", "csv:time=true", "csv:label=channel", "srzip"])
def test_what_sigrok_itself_writes(output):
    if not shutil.which("sigrok-cli"):
        pytest.skip("needs sigrok-cli")
    path = CAPTURE.write("in.sr")
    subprocess.run(["sigrok-cli", "-i", path, "-O", output, "-o", "out"], check=True)
    assert_is_read("out")


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace(",", ";").replace(".", ",").encode(),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",", ", ").replace("Time [s]", "Time[s]").encode(),
        lambda text: ("A title\n\n" + text + "\n\n").encode(),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_csv_as_other_programs_save_it(change):
    pathlib.Path("in").write_bytes(change(text_of("csv")))
    assert_is_read("in")


def test_a_simulator_s_vcd_with_vectors_unknowns_and_other_variables():
    lines = [
        "META samplerate: 24000000\n$date\n today\n$end\n$timescale\n 100ps\n$end",
        "$scope module tb $end $var real 64 v0 volts $end $var integer 32 i n [31:0] $end",
        "$var reg 1 #a cp $end $var wire 1 $ lp $end $var wire 1 0 flm $end",
        "$scope module dut $end $var wire 1 #a clk $end $var wire 4 b d[3:0] $end $upscope $end",
        "$upscope $end $enddefinitions $end #0 $dumpvars x#a z$ x0 bx b r1.5 v0 b0 i $end",
    ]
    for sample, row in zip(CAPTURE.samples, CAPTURE.levels):
        stamp, word = round(sample * 1e10 / 24e6), row[3:] @ [1, 2, 4, 8]
        lines.append(f"#{stamp}\n{row[0]}#a\n{row[1]}$\n{row[2]}0\nb{word:b} b")
    pathlib.Path("in").write_text("\n".join(lines))
    assert_is_read("in")


def test_a_capture_from_a_pipe():
    data = pathlib.Path(CAPTURE.write("in.sr")).read_bytes()
    assert "width = 32\n" in icelcd("learn", "-", stdin=data).text


@pytest.mark.parametrize("name", ["in.sr", "in.sal", "in.export/digital_0.bin", "in.csv", "in.vcd"])
def test_a_file_that_is_cut_off_is_refused(name):
    CAPTURE.write(name.split("/")[0])
    data = pathlib.Path(name).read_bytes()
    end = {"in.csv": data.rfind(b",", 0, -200), "in.vcd": data.rfind(b"#", 0, -200) + 3}
    pathlib.Path(name).write_bytes(data[: end.get(name, len(data) - 30)])
    assert "cut off" in refusal(name)


def test_unknown_versions_are_refused():
    CAPTURE.write_sal("in.sal", version=9)
    CAPTURE.write_export(pathlib.Path("new"), version=9)
    rewrite_zip(CAPTURE.write("in.sr"), lambda members: members.update(version=b"9"))
    for path in "in.sal", "new", "in.sr":
        assert "unknown version 9" in refusal(path)


def test_a_missing_member_is_refused():
    rewrite_zip(CAPTURE.write("in.sr"), lambda members: members.pop("logic-1-4"))
    assert "logic-1-4" in refusal("in.sr")


def test_the_limit_on_unpacked_size():
    data = bytearray(pathlib.Path(CAPTURE.write("in.sr")).read_bytes())
    at = data.index(b"PK\1\2")
    while (at := data.find(b"PK\1\2", at + 1)) > 0:
        struct.pack_into("<I", data, at + 24, 0x7FFFFFFF)
    pathlib.Path("in.sr").write_bytes(data)
    assert "limit of 4 GiB" in refusal("in.sr")


@pytest.mark.parametrize(
    "content, words",
    [
        ("", "empty"),
        ("Time [s]" + ",a" * 65 + "\n0.0" + ",1" * 65 + "\n", "limit of 64 probes"),
        ("Time [s],a,b\n0.2,0,1\n0.1,1,1\n", "line 3: the time goes back"),
        ("Time [s],a,b\n0.1,0,1\n0.2,1,7\n", "line 3: '7' is not 0 or 1"),
        ("Time [s],a,b\n0.1,0,1\n99999999,1,1\n", "limit of 24 hours"),
        ("Time [s],a,b\n0.1,NaN,1\n0.2,1,1\n", "line 2: 'NaN' is not 0 or 1"),
        ("0,1\n1,1\n", "no sample rate"),
        ("$var wire 1 ! a $end $enddefinitions $end #0 1!", "no $timescale"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_text_is_refused(content, words):
    pathlib.Path("in").write_text(content)
    assert words in refusal("in")


def test_the_capture_is_never_written_over():
    assert "would write over" in refusal(CAPTURE.write("in.sr"), "--png", "./in.sr", status=2)
    assert_is_read("in.sr")
