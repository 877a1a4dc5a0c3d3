#!/bin/bash
# showcase.sh BUILD: draws the pictures of the README and of desktop.md, from the virtual board.
set -euo pipefail
build=$(realpath "$1")
out=$(realpath docs/showcase)
export PATH="$build/bin:$PATH" LANG=C.UTF-8

glass() { # NAME PANEL COMMAND...
    icelcd-sim --panel "$2" --preview "$out/$1.png" -- "${@:3}"
}

glass photo stn-320x240 icelcd show "$build/demo/picture.png"
glass dashboard tft-480x272 "$build/examples/dashboard"

# With processes of its own, so that it shows none of this machine's.
glass top sr16h005 icelcd term --font 'DejaVu Sans Mono' --size 13 -- \
    unshare --user --map-root-user --pid --fork --mount-proc \
    sh -c 'sleep 9 | cat & yes > /dev/null & top -n 2 -d 1 -w'

# shellcheck disable=SC2016 # The inner shell expands these.
glass xclock stn-320x240 xvfb-run -a -s '-screen 0 320x240x24 -wr' sh -c '
    xclock -geometry 200x200+8+20 & xeyes -geometry 96x64+216+20 & xlogo -geometry 96x96+216+124 &
    sleep 3; icelcd mirror --once "$DISPLAY"' 2> /dev/null
