#!/bin/sh
# Runs one test file for `make check`. Automake's own driver gives a file a single result, which
# hides its skipped cases in a PASS. This one also counts and names each of those.
set -u

while [ "$1" != -- ]; do
    case $1 in
    --test-name) name=$2 ;;
    --log-file) log=$2 ;;
    --trs-file) results=$2 ;;
    esac
    shift 2
done
shift

if "$@" >"$log" 2>&1; then result=PASS failed=no; else result=FAIL failed=yes; fi

# As runner.py and cmocka name them; cmocka does so twice.
skipped=$(sed -n -e 's/^SKIP: //p' -e 's/^\[ *SKIPPED *\] \([a-z][a-z0-9_]*\)$/\1/p' "$log" | sort -u)
report=$(
    echo "$result: $name"
    [ -z "$skipped" ] || printf '%s\n' "$skipped" | sed "s|^|SKIP: $name: |"
)
printf '%s\n' "$report"
{
    printf '%s\n' "$report" | sed 's/^\([A-Z]*\):/:test-result: \1/'
    echo ":global-test-result: $result"
    echo ":recheck: $failed"
    echo ":copy-in-global-log: $failed"
} >"$results"
