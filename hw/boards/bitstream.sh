#!/bin/bash
# The steps of `make bitstream` and `make prog` that depend on the panel. boards.mk sets the
# environment: BOARD, PANEL, SEED, BUILD and PYTHON.
#
#   bitstream.sh build MAKE | program PROGRAMMER
set -euo pipefail

: "${BOARD:?}" "${PANEL?}" "${BUILD:?}"
icelcd=$BUILD/bin/icelcd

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
    wiring=$("$icelcd" boot-image --board "$BOARD" --print-board "${panels[@]}")
    [[ -f constraints/${wiring//-/_}.pcf ]] ||
        fail "$BOARD is a virtual board, with no bitstream. Run it with \`icelcd-sim --board $BOARD\`."

    mkdir -p "$out"
    "$icelcd" boot-image --board "$BOARD" "${panels[@]}" -o "$out/boot.hex"

    # Builds for several panels may run at once, and share this folder.
    local fpga=$BUILD/fpga/$wiring
    local placed=$fpga/seed$SEED
    mkdir -p "$fpga"
    flock "$fpga" "$1" -s "$placed/report.json"
    "$PYTHON" hw/boards/check_timing.py "$placed/report.json" ||
        fail "See $placed/nextpnr.log for the path. SEED=$((SEED + 1)) tries another placement."

    trap 'rm -f "$out"/icelcd.{asc,part}' EXIT
    icebram "$fpga/boot.hex" "$out/boot.hex" < "$placed/placed.asc" > "$out/icelcd.asc"
    icepack "$out/icelcd.asc" "$out/icelcd.part"
    cp "$placed/report.json" "$out/report.json"
    mv "$out/icelcd.part" "$out/icelcd.bin"
    echo "  PACK    $out/icelcd.bin ($wiring)"
}

# A programmer resets the FPGA, which stops the panel's clocks before its bias has decayed.
power_down() {
    local why
    if why=$("$icelcd" peek ID 2>&1); then
        echo "Powering the panel down"
        "$icelcd" power off ||
            fail "The panel may still be on. Unplug it, then run iceprog on $out/icelcd.bin yourself."
    else
        echo "No running controller to power down ($why)"
    fi
}

# A programmer takes the first board that it finds, which need not be the one that was powered
# down. Among several, this prints the line of `icelcd list` that ICELCD_DEVICE names.
chosen_board() {
    local boards
    boards=$("$icelcd" list 2> /dev/null) || true
    [[ $boards == *$'\n'* || -n ${ICELCD_DEVICE-} ]] || return 0
    awk -v name="${ICELCD_DEVICE-}" '$1 == name || $4 == name { print; n++ } END { exit n != 1 }' <<< "$boards" ||
        fail "Set ICELCD_DEVICE to the address or serial of one board of these:"$'\n'"${boards:-(none)}"
}

program() {
    local command=("$1") board address serial
    board=$(chosen_board)
    read -r address _ _ serial _ <<< "$board"

    case ${1##*/} in
    iceprog)
        if [[ -n $board ]]; then command+=(-d "d:${address/://}"); fi
        ;;
    openFPGALoader)
        command+=(--board ice40_generic)
        if [[ $BOARD == olimex-* ]]; then command+=(--cable ft232); fi
        [[ $serial != - ]] || fail "Board $address has no serial for openFPGALoader to go by. Use iceprog."
        if [[ -n $board ]]; then command+=(--ftdi-serial "$serial"); fi
        ;;
    *) fail "PROGRAMMER is '$1'. It must be iceprog or openFPGALoader." ;;
    esac
    command -v "$1" > /dev/null ||
        fail "$1 is not installed. Debian has iceprog in fpga-icestorm, and openFPGALoader in openfpgaloader."

    power_down
    "${command[@]}" "$out/icelcd.bin"
}

case ${1-} in
build) build "$2" ;;
program) program "$2" ;;
*) fail "Run this through \`make bitstream\` or \`make prog\`." ;;
esac
