#!/bin/bash
# run.sh SECONDS [KIND]...: fuzzes each parser in turn under ASan and UBSan, and installs what that
# needs. An input that fails is left in build/fuzz; once it is mended, keep it in tests/fuzz/kept.
set -euo pipefail

top=$(cd "$(dirname "$0")/../.." && pwd)
build=$top/build/fuzz
seconds=$1
shift
[ $# -gt 0 ] || set -- options markup tables workbooks rasters repair streams status zpl epos edits \
    escpos port

flags="-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
flags+=" -fsanitize-coverage-ignorelist=$top/tests/fuzz/untraced.txt"
# libcups allocates whatever a raster's header asks for, and copes if it gets nothing.
export ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=512

"$top/scripts/install-packages.sh" build test fuzz
"$top/scripts/build.sh" "$top/build/default"
"$top/scripts/build.sh" "$build" --disable-web CC=clang CXX=clang++ CFLAGS="$flags" CXXFLAGS="$flags"
cd "$build"
make -s fuzzer >/dev/null
/usr/bin/python3 -B "$top/tests/fuzz/seeds.py" corpus

status=0
for kind in "$@"; do
    FUZZ_KIND=$kind timeout $((seconds + 120)) ./fuzzer "corpus/$kind" -dict=corpus/words \
        -max_total_time="$seconds" -timeout=25 -rss_limit_mb=2000 \
        -artifact_prefix="$kind-" >"$kind.log" 2>&1 || status=1
    echo "$kind: $(grep -E '^(Done|SUMMARY)' "$kind.log")"
done
exit "$status"
