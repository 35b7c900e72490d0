#!/bin/sh
# deb.sh VERSION FOLDER OUTPUT: packs the files installed in FOLDER/root into a package in OUTPUT.
set -eu
version=$1
output=$(realpath "$3")
cd "$2"
umask 022
chmod -R u=rwX,go=rX root
gzip -9n root/usr/share/man/man1/koffer.1
mv root/usr/share/doc/koffer/LICENSE root/usr/share/doc/koffer/copyright
cat >>root/usr/share/doc/koffer/copyright <<EOF

The binary may hold libuv, ncurses, libvterm, libtelnet, libpng, zlib, libmd, llhttp, xterm.js and
libdsk, each under its own licence; the folder licences has their notices. That of libdsk is the
GNU LGPL, in /usr/share/common-licenses/LGPL-2; koffer's source lets you link it anew.
EOF
llhttp=libllhttp-dev
[ ! -e /usr/share/llhttp/llhttp.c ] || llhttp=node-llhttp
for package in libuv1-dev libncurses-dev libvterm-dev libtelnet-dev libpng-dev zlib1g-dev libdsk4-dev \
    libmd-dev $llhttp node-xterm; do
    install -D -m 644 "/usr/share/doc/$package/copyright" "root/usr/share/doc/koffer/licences/${package%-dev}"
done

# dpkg-shlibdeps insists on this file, and needs nothing from it.
mkdir debian root/DEBIAN
: >debian/control
depends=$(dpkg-shlibdeps -O root/usr/bin/koffer | sed 's/^shlibs:Depends=//')

cat >root/DEBIAN/control <<EOF
Package: koffer
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The koffer contributors
Installed-Size: $(du -sk root/usr | cut -f1)
Depends: $depends, libwslay1
Section: otherosfs
Priority: optional
Description: CP/M 2.2 and 3 compatible system in one binary
 Runs CP/M programs on host directories and disk images, builds software in
 images, and serves machines over TCP and to browsers.
EOF
dpkg-deb --root-owner-group --build root "$output"
