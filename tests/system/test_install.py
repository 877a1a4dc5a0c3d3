"""The tarball and the Debian package, each unpacked and used with its source tree gone."""

import os
import pathlib
import shutil
import subprocess
import tarfile

import numpy as np
from PIL import Image

from harness import BUILD, ROOT, Panel, load_picture

FILES = """bin/icelcd bin/icelcd-sim include/icelcd.h lib/libicelcd.a lib/libicelcd.so
    lib/libicelcd.so.0 lib/pkgconfig/icelcd.pc share/icelcd/panels/stn-320x240.ini
    share/bash-completion/completions/icelcd""".split()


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
    shell(f"touch now; find {tree}/build/obj {tree}/build/verilator -exec touch -r now {{}} +")


def assert_works(prefix):
    assert [name for name in FILES if not (prefix / name).exists()] == []
    assert len(list(prefix.glob("share/man/man1/icelcd*.1*"))) == 2
    env = dict(
        PATH=f"{prefix}/bin:/usr/bin:/bin",
        PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig",
        LD_LIBRARY_PATH=f"{prefix}/lib",
    )
    examples = f"{prefix}/share/doc/icelcd/examples"
    output = shell(
        f"""for name in list batch ramp; do
            cc -Wall -Werror {examples}/$name.c $(pkg-config --cflags --libs icelcd) -o $name
        done
        cc {examples}/list.c {prefix}/lib/libicelcd.a $(pkg-config --cflags --static --libs icelcd) \
            -o static
        icelcd-sim --panel {Panel().write()} --png ramp.png -- sh -ec './list; ./static; ./batch; ./ramp'
        readelf -d list; pkg-config --modversion icelcd""",
        **env,
    )
    assert output.startswith(f"libicelcd {output.split()[-1]}\n") and "[libicelcd.so.0]" in output
    assert output.count("001:002: 131072 bytes") == 2 and "hello; the panel is on" in output
    assert (np.atleast_3d(load_picture("ramp.png"))[..., 0] == np.arange(32) // 2 * 17).all()
    return env


def assert_shows_a_jpeg(env):
    Image.fromarray(np.repeat([[0, 255]], 320, 1).repeat(480, 0).astype(np.uint8)).save("photo.jpg")
    shell("icelcd-sim --panel stn-320x240 --png glass.png -- icelcd show photo.jpg", **env)
    glass = load_picture("glass.png")
    assert glass.shape[:2] == (240, 320) and glass[:, :150].max() == 0 and glass[:, 170:].min() == 255


def test_install_from_the_tarball_and_from_the_package():
    here = pathlib.Path.cwd()
    tree = unpack_tarball()
    make = f"make -C {tree} -j2 CFLAGS=-O0 SIM_WIRINGS=icebreaker-mono"
    reuse_objects(make, tree)
    shell(f"{make} install PREFIX={here}/prefix && {make} deb && mv {tree}/build/*.deb icelcd.deb")

    shell(f"{make} install DESTDIR='{here}/sta ged' PREFIX=/opt/lcd")
    assert "prefix=/opt/lcd\n" in (here / "sta ged/opt/lcd/lib/pkgconfig/icelcd.pc").read_text()
    shell(f"{make} uninstall DESTDIR='{here}/sta ged' PREFIX=/opt/lcd")
    assert [name for _, _, names in os.walk("sta ged") for name in names] == []

    shutil.rmtree(tree)
    shell("dpkg-deb -x icelcd.deb package")
    for program in pathlib.Path("package/usr/bin").iterdir():
        assert f"{ROOT}/".encode() not in program.read_bytes()
    env = assert_works(here / "prefix")
    shell(f"icelcd-sim --panel {Panel().write()} --engine icarus --frames 1 -- true", **env)
    assert_shows_a_jpeg(assert_works(here / "package/usr"))

    depends = shell("dpkg-deb -f icelcd.deb Depends")
    assert "libftdi1-2" in depends and ", umockdev" in depends
    for rules in "prefix/lib/udev/rules.d", "package/lib/udev/rules.d":
        rule = (here / rules / "70-icelcd.rules").read_text()
        assert '=="6010"' in rule and '=="6014"' in rule


def test_the_library_exports_what_its_headers_declare_and_nothing_else():
    headers = "".join(path.read_text() for path in (ROOT / "host/include").rglob("*.h"))
    exported = shell(f"nm -D --defined-only --format=just-symbols {BUILD}/lib/libicelcd.so").split()
    assert "icelcd_version" in exported
    assert [name for name in exported if f"{name}(" not in headers] == []
    archived = shell(f"nm -g --defined-only --format=just-symbols {BUILD}/lib/libicelcd.a").split()
    assert [name for name in archived if not name.startswith("icelcd_")] == []
