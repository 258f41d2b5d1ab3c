#!/usr/bin/env bash
# Usage: build.sh VERSION. Makes a Debian package in the build folder. `make deb` runs it there.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
version=$1
maintainer="${DEBFULLNAME:-genetempo maintainers} <${DEBEMAIL:-maintainers@genetempo.invalid}>"
tree=$PWD/deb-parts/debian/genetempo
docs=$tree/usr/share/doc/genetempo
umask 022

rm -rf deb-parts
# The program finds its data beside itself, so the configured prefix does not matter.
"${MAKE:-make}" -s install DESTDIR="$tree" prefix=/usr zshdir=/usr/share/zsh/vendor-completions \
    >/dev/null
strip --remove-section=.comment --remove-section=.note "$tree/usr/bin/genetempo"
install -m 644 "$here/copyright" "$docs"
printf 'genetempo (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' \
    "$version" "$version" "$maintainer" "$(date -Rud "@${SOURCE_DATE_EPOCH:-$(date +%s)}")" \
    >"$docs/changelog"
gzip -9n "$docs/changelog" "$tree"/usr/share/man/man?/*

cd deb-parts
mkdir "$tree/DEBIAN"
cp "$here/control" debian/control
gzip -dc "$docs/changelog.gz" >debian/changelog
dpkg-shlibdeps "$tree/usr/bin/genetempo"
dpkg-gencontrol -P"$tree" -DMaintainer="$maintainer"
(cd "$tree" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$tree" ..
