#!/usr/bin/env bash
# Usage: tests/install.sh TARBALL
# Installs from the tarball and from a clone, removes the source, and uses what was installed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
tarball=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/tarball"
tar -xzf "$tarball" -C "$scratch/tarball" --strip-components=1
git clone -q "file://$root" "$scratch/clone"
(cd "$scratch/clone" && autoreconf -i 2>/dev/null)

for origin in tarball clone; do
    prefix=$scratch/from-$origin
    (cd "$scratch/$origin" && ./configure --quiet --prefix="$prefix" CFLAGS=-O0 &&
        make -s -j"$(nproc)" install >/dev/null)
    rm -rf "${scratch:?}/$origin"
    test -f "$prefix/share/man/man1/genetempo.1"
    test -f "$prefix/share/bash-completion/completions/genetempo"
    test -f "$prefix/share/fish/vendor_completions.d/genetempo.fish"
    env -u GENETEMPO_DATA GENETEMPO="$prefix/bin/genetempo" PYTHONPATH="$root/tests" \
        python3 -B "$root/tests/tui/test_start_screen.py"
done
