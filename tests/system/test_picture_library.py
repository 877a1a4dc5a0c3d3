"""The manual's program, built against the media library's header and shared object."""

import pathlib
import re
import subprocess

import numpy as np

from dots import assert_same_dots
from harness import BUILD, ROOT, Panel, save_picture, simulate


def test_the_first_program_of_the_manual():
    source = re.search(r"```c\n(.*?)```", (ROOT / "docs/media.md").read_text(), re.DOTALL)
    pathlib.Path("caption.c").write_text(source[1])
    subprocess.run(["cc", "-std=c11", "-Wall", "-Wextra", "-Werror", "caption.c", f"-I{ROOT}/host/include",
                    f"-I{BUILD}/gen", f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-licelcd-media",
                    "-licelcd", "-o", "caption"], check=True)  # fmt: skip
    save_picture("in.png", np.full((1, 1), 255))
    glass = simulate(Panel(width=96, height=48, frame_hz=500), "./caption in.png Hi", png=True).png
    assert_same_dots(glass[32:], np.pad(np.full((16, 48), 255), [(0, 0), (24, 24)]))
    assert glass[4:24, 4:24].max() == 255 and glass[:, :4].max() == 0
