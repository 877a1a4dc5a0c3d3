"""The tarball and the Debian package, each unpacked and used with its source tree gone."""

import json
import os
import pathlib
import shlex
import shutil
import subprocess
import tarfile

import numpy as np
import pytest
from PIL import Image

from harness import BUILD, ROOT, Panel, load_picture
from links import broken_links

pytestmark = pytest.mark.xdist_group("install")

OTHER = Panel("other", width=48, height=6)
FILES = """bin/icelcd bin/icelcd-sim include/icelcd.h lib/libicelcd.a lib/libicelcd.so
    lib/libicelcd.so.0 lib/pkgconfig/icelcd.pc share/icelcd/panels/stn-320x240.ini
    share/bash-completion/completions/icelcd lib/icelcd/icebreaker-mono.asc
    share/doc/icelcd/examples/icelcd-log.service""".split()


def shell(script, **variables):
    """With nothing of the surrounding make, or of the build folder, in its environment."""
    env = {"PATH": "/usr/bin:/bin", **variables}
    done = subprocess.run(["sh", "-ec", script], env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def unpack_tarball():
    shell(f"make -C '{ROOT}' dist BUILD=\"$PWD/dist\"", GIT_CONFIG_COUNT="1",
          GIT_CONFIG_KEY_0="safe.directory", GIT_CONFIG_VALUE_0=str(ROOT))  # fmt: skip
    (tarball,) = pathlib.Path("dist").glob("icelcd-*.tar.gz")
    with tarfile.open(tarball) as archive:
        archive.extractall()
    return pathlib.Path(tarball.name.removesuffix(".tar.gz"))


def reuse_objects(make, tree):
    """Compiling again would take minutes. A source or header that the tarball lacks still shows:
    the first as a failed link, and the second through the objects' dependency files."""
    shell(f"{make} build/gen/registers.vh build/obj/sim/engine/engines.o")
    for folder in "obj", "verilator":
        shell(f"cp -rn '{BUILD}/{folder}' {tree}/build")
    shell(f"mkdir {tree}/build/fpga; cp -r '{BUILD}/fpga/icebreaker-mono' {tree}/build/fpga")
    shell(f"touch now; cd {tree}/build; find obj verilator fpga ! -type l -exec touch -r ../../now {{}} +")


def assert_works(prefix, python):
    assert [name for name in FILES if not (prefix / name).exists()] == []
    assert len(list(prefix.glob("share/man/man1/icelcd*.1*"))) == 2
    env = dict(
        PATH=f"{prefix}/bin:/usr/bin:/bin",
        PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig",
        LD_LIBRARY_PATH=f"{prefix}/lib",
    )
    examples = f"{prefix}/share/doc/icelcd/examples"
    output = shell(
        f"""for name in list batch ramp rectangle; do
            cc -Wall -Werror {examples}/$name.c $(pkg-config --cflags --libs icelcd) -o $name
        done
        cc -Wall -Werror {examples}/clock.c $(pkg-config --cflags --libs icelcd-media) -o clock
        cc -Wall -Werror {examples}/dashboard.c $(pkg-config --cflags --libs icelcd cairo) -o dashboard
        echo '#include <icelcd_capture.h>' | cc -xc -fsyntax-only $(pkg-config --cflags icelcd-capture) -
        cc {examples}/list.c {prefix}/lib/libicelcd.a $(pkg-config --cflags --static --libs icelcd) \
            -o static
        icelcd-sim --panel {Panel().write()} --png ramp.png -- sh -ec './list; ./static; ./batch; ./ramp'
        readelf -d list; pkg-config --modversion icelcd""",
        **env,
    )
    assert output.startswith(f"libicelcd {output.split()[-1]}\n") and "[libicelcd.so.0]" in output
    assert output.count("001:002: 131072 bytes") == 2 and "hello; the panel is on" in output
    assert (np.atleast_3d(load_picture("ramp.png"))[..., 0] == np.arange(32) // 2 * 17).all()

    program = "import icelcd; print(icelcd.open().size, open('/proc/self/maps').read())"
    output = shell(f'icelcd-sim --panel small.ini -- python3 -Bc "{program}"', PATH=env["PATH"], PYTHONPATH=str(python))
    assert output.startswith("(32, 8)") and f"{prefix}/lib/libicelcd.so" in output
    return env


def assert_shows_a_jpeg(env):
    Image.fromarray(np.repeat([[0, 255]], 320, 1).repeat(480, 0).astype(np.uint8)).save("photo.jpg")
    shell("icelcd-sim --panel stn-320x240 --png glass.png -- icelcd show photo.jpg", **env)
    glass = load_picture("glass.png")
    assert glass.shape[:2] == (240, 320) and glass[:, :150].max() == 0 and glass[:, 170:].min() == 255


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder with `prefix` from make install, `package` from the .deb, and `bare`, which was
    staged with no FPGA tools. `tools` is a PATH with all but Yosys and nextpnr."""
    here = tmp_path_factory.mktemp("installed")
    os.chdir(here)
    (here / "tools").mkdir()
    for tool in pathlib.Path("/usr/bin").iterdir():
        if not tool.name.startswith(("yosys", "nextpnr")):
            (here / "tools" / tool.name).symlink_to(tool)
    tree = unpack_tarball()
    make = f"make -C {tree} -j2 CFLAGS=-O0 SIM_WIRINGS=icebreaker-mono WIRINGS=icebreaker-mono"
    reuse_objects(make, tree)
    staged = f"DESTDIR='{here}/sta ged' PREFIX=/opt/lcd"
    shell(f"{make} install {staged} 2> bare.txt; cp -a 'sta ged' bare", PATH=f"{here}/tools")
    shell(f"{make} install PREFIX={here}/prefix PYTHONDIR={here}/python; {make} deb; mv {tree}/build/*.deb icelcd.deb")
    shell(f"{make} install {staged}; {make} uninstall {staged}; dpkg-deb -x icelcd.deb package")
    shutil.rmtree(tree)
    return here


def on_the_package(installed, script):
    """With a virtual board that runs another panel."""
    env = {"PATH": f"{installed}/package/usr/bin:{installed}/tools"}
    OTHER.write()
    return shell(f"icelcd-sim --panel {Panel().write()} -- sh -ec {shlex.quote(script)}", **env)


def test_an_installed_prefix_works(installed):
    env = assert_works(installed / "prefix", installed / "python")
    shell(f"icelcd-sim --panel {Panel().write()} --engine icarus --frames 1 -- true", **env)


def test_the_package_works_and_names_what_it_needs(installed):
    prefix = installed / "package/usr"
    assert_shows_a_jpeg(assert_works(prefix, prefix / "lib/python3/dist-packages"))
    for program in (prefix / "bin").iterdir():
        assert f"{ROOT}/".encode() not in program.read_bytes()
    depends = shell(f"dpkg-deb -f {installed}/icelcd.deb Depends")
    assert [name for name in ("libftdi1-2", "libvterm0", "umockdev", "fpga-icestorm") if name not in depends] == []


def test_the_package_programs_a_board_by_itself(installed):
    assert json.loads(on_the_package(installed, "icelcd flash other.ini; icelcd info --json"))["panel"]["name"] == "other"


def test_iceprog_programs_the_packages_file_and_one_flipped_bit_is_found(installed):
    flip = "import sys; b = bytearray(sys.stdin.buffer.read()); b[3000] ^= 4; sys.stdout.buffer.write(b)"
    # Only the first erase block is written again, as that takes most of the time.
    script = f"""icelcd flash other.ini -o good.bin; icelcd power off; iceprog -X good.bin; icelcd info --json
        python3 -c '{flip}' < good.bin | head -c 4096 > bad.bin; icelcd power off; iceprog -i 4 bad.bin
        if icelcd doctor > doctor.txt 2>&1; then exit 9; fi"""
    assert json.loads(on_the_package(installed, script))["panel"]["name"] == "other"
    assert "not configured" in pathlib.Path("doctor.txt").read_text()


def test_with_no_fpga_tools_it_says_what_it_leaves_out(installed):
    said = (installed / "bare.txt").read_text()
    assert "Left out" in said and "icelcd flash" in said and "yosys nextpnr-ice40" in said
    prefix = installed / "bare/opt/lcd"
    assert "prefix=/opt/lcd\n" in (prefix / "lib/pkgconfig/icelcd.pc").read_text()
    assert "icebreaker-mono" in shell(f"! {prefix}/bin/icelcd flash stn-320x240 -o x.bin 2>&1")
    shell(f"{prefix}/bin/icelcd-sim --panel {Panel().write()} -- {prefix}/bin/icelcd peek ID")


def test_uninstall_leaves_nothing(installed):
    assert [name for _, _, names in os.walk(installed / "sta ged") for name in names] == []


@pytest.mark.parametrize("folder", ["prefix/lib/udev/rules.d", "package/lib/udev/rules.d"])
@pytest.mark.parametrize("product", ["6010", "6014"])
def test_the_udev_rule_gives_access_where_there_is_no_plugdev(installed, folder, product):
    """udev drops a line whose group is unknown."""
    lines = (installed / folder / "70-icelcd.rules").read_text().splitlines()
    rules = [line for line in lines if f'=="{product}"' in line and not line.startswith("#")]
    assert any('TAG+="uaccess"' in rule and "GROUP" not in rule for rule in rules)
    assert any('GROUP="plugdev"' in rule for rule in rules)


def test_the_installed_pages_have_no_broken_links(installed):
    pages = list((installed / "package/usr/share/doc/icelcd").rglob("*.md"))
    assert len(pages) > 20 and [fault for page in pages for fault in broken_links(page)] == []
