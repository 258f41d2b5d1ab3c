#!/usr/bin/env bash
# Usage: tests/fuzz/run.sh SECONDS [TARGET...]
# Builds the libFuzzer targets under the address and undefined-behaviour sanitizers, and runs
# them all at once from their seeds. Logs and failing inputs are left in build/fuzz.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:?usage: tests/fuzz/run.sh SECONDS [TARGET...]}
shift
targets=("$@")
((${#targets[@]} > 0)) || mapfile -t targets < <(ls tests/fuzz/seeds)
out=${FUZZ_DIR:-build/fuzz}
compiler=${FUZZ_CC:-clang}
mkdir -p "$out/objects"

read -ra cflags <<<"$(pkg-config --cflags gsl zlib libzip expat)"
read -ra libs <<<"$(pkg-config --libs gsl zlib libzip expat)"
flags=(-std=c11 -D_GNU_SOURCE -I. -g -O1 "-fsanitize=address,undefined" -fno-sanitize-recover=all
    "${cflags[@]}")

objects=()
for source in $(find src/{base,numerics,text,names,formats,design,dataset} -name "*.c") \
    tests/unit/support/files.c; do
    object=$out/objects/${source//\//-}.o
    objects+=("$object")
    if [[ ! -e $object || -n $(find "$source" src -newer "$object" \( -name "*.h" -o -path "$source" \)) ]]; then
        "$compiler" "${flags[@]}" -fsanitize=fuzzer-no-link -c "$source" -o "$object"
    fi
done
for target in "${targets[@]}"; do
    "$compiler" "${flags[@]}" -fsanitize=fuzzer -DFUZZ_TARGET="\"$target\"" tests/fuzz/targets.c \
        "${objects[@]}" "${libs[@]}" -lm -o "$out/$target"
done

# The targets' own files go here, so that none is left behind by a crash.
TMPDIR=$(mktemp -d)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=8}

runs=()
for target in "${targets[@]}"; do
    mkdir -p "$out/corpus/$target"
    "$out/$target" -seed="${FUZZ_SEED:-1}" -max_total_time="$seconds" -max_len=4096 -timeout=120 \
        -dict=tests/fuzz/words.dict -print_final_stats=1 -artifact_prefix="$out/$target-" \
        "$out/corpus/$target" "tests/fuzz/seeds/$target" >"$out/$target.log" 2>&1 &
    runs+=("$!")
done

status=0
for i in "${!targets[@]}"; do
    log=$out/${targets[i]}.log
    if wait "${runs[i]}"; then
        echo "${targets[i]}: clean, $(awk '/number_of_executed_units/ {print $2}' "$log") executions"
    else
        echo "${targets[i]}: FAILED; see $log"
        tail -n 40 "$log"
        status=1
    fi
done
exit "$status"
