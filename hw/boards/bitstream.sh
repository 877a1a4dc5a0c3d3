#!/bin/bash
# `make bitstream` and `make prog`: route the panels' wiring, and hand over to `icelcd flash`.
# bitstream.mk sets the environment: BOARD, PANEL, BUILD and REAL_WIRINGS.
#
#   bitstream.sh build MAKE | program PROGRAMMER
set -euo pipefail

: "${BOARD:?}" "${PANEL?}" "${BUILD:?}" "${REAL_WIRINGS:?}"
icelcd=$BUILD/bin/icelcd
export ICELCD_ROUTED=$BUILD/lib/icelcd

fail() {
    echo "$*" >&2
    exit 1
}

# PANEL is a list, unless the whole of it names a file.
if [[ -f $PANEL ]]; then panels=("$PANEL"); else read -ra panels <<< "$PANEL"; fi
((${#panels[@]} > 0)) || fail "PANEL is empty. Give a panel file, or a name from \`icelcd panels\`."

# The folder is named after the panels, joined by +. Only a file loses its extension: a built-in
# name may have dots of its own.
name=
for panel in "${panels[@]}"; do
    base=${panel##*/}
    if [[ -f $panel || $panel == */* || $panel == *.ini ]]; then base=${base%.*}; fi
    name+=${name:++}$base
done
out=$BUILD/$BOARD/$name

build() {
    # First, so that no failure below leaves an older bitstream to be programmed by mistake.
    rm -f "$out"/{icelcd.bin,report.json,boot.hex}

    local wiring
    wiring=$("$icelcd" boot-image --quiet --board "$BOARD" --print-board "${panels[@]}")
    [[ " $REAL_WIRINGS " == *" $wiring "* ]] ||
        fail "$BOARD is a virtual board, with no bitstream. Run it with \`icelcd-sim --board $BOARD\`."

    # Builds for several panels may run at once, and share the wiring's files.
    mkdir -p "$out" "$BUILD/fpga/$wiring"
    exec 9< "$BUILD/fpga/$wiring"
    flock 9
    "$1" -s "routed-$wiring"
    "$icelcd" boot-image --quiet --board "$BOARD" "${panels[@]}" -o "$out/boot.hex"
    cp "$ICELCD_ROUTED/$wiring.json" "$out/report.json"
    "$icelcd" flash --board "$BOARD" "${panels[@]}" -o "$out/icelcd.bin"
    echo "  PACK    $out/icelcd.bin ($wiring)"
}

case ${1-} in
build) build "$2" ;;
program) "$icelcd" flash --board "$BOARD" ${2:+--programmer "$2"} "${panels[@]}" ;;
*) fail "Run this through \`make bitstream\` or \`make prog\`." ;;
esac
