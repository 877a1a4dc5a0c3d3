#!/bin/bash
# The steps of `make bitstream` and `make prog` that depend on the panel. boards.mk sets the
# environment: BOARD, PANEL, SEED, BUILD, PROGRAMMER and MAKE.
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

    local fpga=$BUILD/fpga/$wiring
    local placed=$fpga/seed$SEED
    $MAKE -s "$placed/placed.asc"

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
        "$icelcd" power off || fail "The panel may still be on, so the board was not programmed."
    else
        echo "No running controller to power down ($why)"
    fi
}

program() {
    local command
    if [[ -z $PROGRAMMER ]]; then
        PROGRAMMER=$(command -v iceprog || command -v openFPGALoader) ||
            fail "Install iceprog (package fpga-icestorm) or openFPGALoader (package openfpgaloader)."
    fi
    case ${PROGRAMMER##*/} in
    iceprog) command=("$PROGRAMMER") ;;
    openFPGALoader)
        command=("$PROGRAMMER" --board ice40_generic)
        if [[ $BOARD == olimex-* ]]; then command+=(--cable ft232); fi
        ;;
    *) fail "PROGRAMMER is '$PROGRAMMER'. It must be iceprog or openFPGALoader." ;;
    esac
    command -v "$PROGRAMMER" > /dev/null || fail "$PROGRAMMER is not installed."

    power_down
    "${command[@]}" "$out/icelcd.bin"
}

case ${1-} in
build) build ;;
program) program ;;
*) fail "Run this through \`make bitstream\` or \`make prog\`." ;;
esac
