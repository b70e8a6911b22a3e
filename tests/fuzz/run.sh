#!/bin/bash
# run.sh SECONDS [KIND]...: fuzzes each parser under ASan and UBSan. Needs a build from tests/run.sh,
# and the packages clang and libclang-rt-dev. What fails is left in build/fuzz.
set -euo pipefail

top=$(cd "$(dirname "$0")/../.." && pwd)
build=$top/build/fuzz
seconds=$1
shift
[ $# -gt 0 ] || set -- options markup tables workbooks rasters streams status

flags=(-O1 -g "-fsanitize=address,undefined,fuzzer-no-link" -fno-sanitize-recover=all)
"$top/scripts/build.sh" "$build" CC=clang CXX=clang++ CFLAGS="${flags[*]}" CXXFLAGS="${flags[*]}"
cd "$build"
read -ra libraries < <(sed -n 's/^\(DEPS_LIBS\|CUPS_LIBS\|LIBS\) = //p' Makefile | xargs)
clang "${flags[@]}" -fsanitize=fuzzer -include config.h -I"$top/lib" "$top/tests/fuzz/target.c" \
    libdotsnap.a "${libraries[@]}" -lstdc++ -o target
/usr/bin/python3 -B "$top/tests/fuzz/seeds.py"

status=0
for kind in "$@"; do
    FUZZ_KIND=$kind timeout $((seconds + 60)) ./target "corpus/$kind" -max_total_time="$seconds" \
        -timeout=20 -rss_limit_mb=1500 -artifact_prefix="$kind-" >"$kind.log" 2>&1 || status=1
    echo "$kind: $(grep -E '^(Done|SUMMARY)' "$kind.log")"
done
exit "$status"
