#!/bin/bash
# Writes an integrator's folder. soc.mk sets the environment.
#
#   gather.sh FOLDER [OPTION OF boot-image...]
set -euo pipefail

: "${ICELCD:?}" "${VERSION:?}" "${VERILOG:?}" "${DRIVER:?}" "${PANEL?}"
out=$1
shift
read -ra verilog <<< "$VERILOG"
read -ra driver <<< "$DRIVER"
if [[ -f $PANEL ]]; then panels=("$PANEL"); else read -ra panels <<< "$PANEL"; fi

# A failure must not leave an older ROM to be copied by mistake.
rm -rf "$out"
trap 'rm -rf "$out"' ERR
mkdir -p "$out"/{rtl,ice40,driver,example,docs}
"$ICELCD" boot-image "$@" -o "$out/boot.hex" -- "${panels[@]}"

for file in "${verilog[@]}"; do
    if grep -qE '^ *SB_\w+ ' "$file"; then cp "$file" "$out/ice40"; else cp "$file" "$out/rtl"; fi
done
cp "${driver[@]}" "$out/driver"
cp hw/example/example_{top,master}.v "$out/example"
cp docs/{soft-cpu,microcontroller,registers}.md "$out/docs"
cp LICENSE "$out"

entries() {
    local suffix=$1
    shift
    for file in "$@"; do echo "      - ${file#"$out"/}$suffix"; done
}

cat > "$out/icelcd.core" << END
CAPI=2:
# boot.hex is from: icelcd boot-image ${panels[*]} $*
name: ::icelcd:$VERSION
description: An LCD controller as a Wishbone slave

filesets:
  rtl:
    file_type: verilogSource-2005
    files:
$(entries ': {is_include_file: true}' "$out"/rtl/*.vh)
$(entries '' "$out"/rtl/*.v)
  ice40:
    file_type: verilogSource-2005
    files:
$(entries '' "$out"/ice40/*.v)
  boot:
    file_type: user
    files:
      - boot.hex: {copyto: boot.hex}

targets:
  default:
    filesets: [rtl, boot, "icelcd_ice40? (ice40)"]
  lint:
    default_tool: verilator
    filesets: [rtl, boot]
    toplevel: icelcd_wishbone
    tools:
      verilator: {mode: lint-only}
END
echo "  GATHER  $out ($*)"
