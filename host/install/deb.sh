#!/bin/sh
# deb.sh FOLDER VERSION SOVERSION: packs what is installed in FOLDER/debian/icelcd, beside FOLDER.
set -eu
umask 022
cd "$1"
root=debian/icelcd
architecture=$(dpkg --print-architecture)
binaries=$(echo $root/usr/bin/* $root/usr/lib/lib*.so."$2")

# shellcheck disable=SC2086 # The list is split on purpose.
strip --strip-unneeded $binaries
strip --strip-debug $root/usr/lib/lib*.a
gzip -9n $root/usr/share/man/man1/*.1
cp $root/usr/share/doc/icelcd/LICENSE $root/usr/share/doc/icelcd/copyright

mkdir $root/DEBIAN
for library in "$root"/usr/lib/lib*.so; do
    echo "$(basename "$library" .so) $3 icelcd (>= $2)"
done > $root/DEBIAN/shlibs
echo "activate-noawait ldconfig" > $root/DEBIAN/triggers

# dpkg-shlibdeps wants to be in a source package, though it needs nothing from one.
echo "Source: icelcd" > debian/control
# shellcheck disable=SC2086
libraries=$(dpkg-shlibdeps -O --warnings=0 -xicelcd -l$root/usr/lib $binaries)

cat > $root/DEBIAN/control <<END
Package: icelcd
Version: $2
Architecture: $architecture
Maintainer: The icelcd project
Installed-Size: $(du -sk $root | cut -f1)
Depends: ${libraries#shlibs:Depends=}, umockdev, fpga-icestorm
Recommends: python3, python3-pil, fonts-dejavu-core
Suggests: iverilog, openfpgaloader, python3-luma.core
Section: electronics
Priority: optional
Description: drive salvaged LCD panels through an iCE40 board
 The icelcd command with a routed design for each board, the C libraries and
 the Python package, and icelcd-sim, a virtual board on which all can be tried.
END
dpkg-deb --root-owner-group -Zgzip --build $root "../icelcd_$2_$architecture.deb"
