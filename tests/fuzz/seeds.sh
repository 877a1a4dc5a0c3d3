#!/bin/sh
# seeds.sh FORMAT FOLDER: writes small valid files of a format for the fuzzer to start from.
set -eu
mkdir -p "$2"
cd "$2"

rose() {
    convert rose: -resize '9x5!' -strip "$@"
}

case $1 in
bmp)
    rose BMP2:os2
    rose BMP3:rgb
    rose -monochrome BMP3:mono
    rose -colors 16 -compress none BMP3:palette
    rose -colors 40 -compress RLE BMP3:runs
    rose -define bmp:subtype=RGB565 BMP:rgb565
    rose -alpha set BMP:alpha
    ;;
gif)
    rose GIF:still
    rose -interlace GIF -transparent black GIF:interlaced
    rose -dispose previous \( +clone -crop 4x3+2+1 \) -dispose background \( +clone -negate \) GIF:moving
    ;;
jpeg)
    rose JPEG:baseline
    rose -interlace JPEG JPEG:progressive
    rose -colorspace CMYK JPEG:cmyk
    ;;
png)
    rose PNG8:palette
    rose -interlace PNG PNG64:interlaced
    ;;
pnm)
    for kind in PBM PGM PPM; do
        rose "$kind:$kind-raw"
        rose -compress none "$kind:$kind-plain"
    done
    rose -alpha set -depth 16 PAM:alpha
    rose -colorspace CMYK PAM:cmyk
    ;;
tiff)
    for method in none lzw zip jpeg; do
        rose -compress "$method" "TIFF:$method"
    done
    rose -monochrome -compress group4 TIFF:fax
    rose -colorspace gray -alpha set -depth 16 TIFF:grey
    rose -colors 4 -type palette -define tiff:tile-geometry=16x16 TIFF64:tiles
    ;;
webp)
    rose WEBP:lossy
    rose -transparent black -define webp:lossless=true WEBP:lossless
    rose \( +clone -negate \) WEBP:moving
    ;;
xbm)
    rose XBM:x11
    printf '/* X10 */\n#define a_width 17 // c\n#define a_height 1\nshort a[] = {0x1234, 1};\n' > x10
    ;;
y4m)
    printf 'YUV4MPEG2 W3 H2 F25:1 C420jpeg\nFRAME\n0123456789FRAME Ip\n9876543210' > colour
    printf 'YUV4MPEG2 W2 H2 Cmono XCOLORRANGE=LIMITED\nFRAME\n0123' > mono
    printf 'YUV4MPEG2 W1 H1 C444alpha XCOLORRANGE=FULL\nFRAME\n0123' > alpha
    ;;
*)
    echo "$0: no seeds for $1" >&2
    exit 1
    ;;
esac
