#!/usr/bin/env bash
# Links genetempo-static from the objects in the build folder. `make static` runs it there.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
parts=$PWD/static-parts
read -ra cc <<<"${CC:-cc}"
mkdir -p "$parts"

# With lists of its own, apt needs no root and changes nothing on the machine.
fetch_libzip() (
    mkdir -p "$parts/apt/lists/partial" "$parts/apt/none"
    cd "$parts/apt"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Component: main' |
        grep -E 'debian|ubuntu' | sort -u >sources.list
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o "Dir::Cache=$PWD"
        -o "Dir::Etc::SourceParts=$PWD/none" -o "Dir::State::Lists=$PWD/lists"
        -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" source libzip >/dev/null 2>&1
    mv libzip-*/ "$parts/libzip-source"
)

# Debian has static copies of every library but this one.
build_libzip() {
    local source=${LIBZIP_SOURCE:-$parts/libzip-source} options=(-DBUILD_SHARED_LIBS=OFF) name
    [[ -d $source ]] || fetch_libzip
    for name in ENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,BZIP2,LZMA,ZSTD} \
        BUILD_{TOOLS,REGRESS,EXAMPLES,DOC}; do
        options+=("-D$name=OFF")
    done
    cmake -S "$source" -B "$parts/libzip" -DCMAKE_BUILD_TYPE=Release -Wno-dev --no-warn-unused-cli \
        "${options[@]}" >/dev/null
    MAKEFLAGS='' cmake --build "$parts/libzip" -j "$(nproc)" >/dev/null
}

[[ -f $parts/libzip/lib/libzip.a ]] || build_libzip
"${PYTHON:-python3}" -B "$here/bundle.py" "$parts/bundle.zip"
cat >"$parts/bundle.s" <<'END'
.section .rodata
.globl bundle_bytes, bundle_length
bundle_bytes: .incbin "static-parts/bundle.zip"
bundle_end: .balign 4
bundle_length: .long bundle_end - bundle_bytes
.section .note.GNU-stack, "", %progbits
END

read -ra libraries <<<"$(pkg-config --static --libs gsl jansson expat ncursesw zlib)"
"${cc[@]}" -static -pthread -s -o genetempo-static ui/main.o "$parts/bundle.s" \
    -Wl,--wrap={installed_path,setlocale,newterm,iconv_open,iconv,iconv_close} -Wl,--fatal-warnings \
    -Wl,--start-group libui.a libcore.a libbundled.a "$parts/libzip/lib/libzip.a" \
    "${libraries[@]}" -lc -Wl,--end-group
echo "built $PWD/genetempo-static"
