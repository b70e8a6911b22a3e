#!/bin/bash
# run.sh [--sanitize] [PYTEST-ARGUMENT]...: installs what is missing, builds, and runs the unit
# and system tests. With --sanitize it does so under ASan and UBSan.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
build=$top/build/default
configure=()
left_out=()
if [ "${1:-}" = --sanitize ]; then
    shift
    build=$top/build/sanitize
    flags="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"
    configure=(CFLAGS="$flags" CXXFLAGS="$flags")
    # The browser reaches no route that the API's tests do not.
    left_out=(--ignore app)
    # Apart from our own exit statuses, so that no test takes a report for a refusal.
    export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
fi

"$top/scripts/install-packages.sh" build demo test
# Other builds of Node.js bring their own npm, and conflict with Debian's.
command -v npm >/dev/null || "$top/scripts/install-packages.sh" npm
"$top/scripts/build.sh" "$build" "${configure[@]}"
make -s -j"$(nproc)" -C "$build" unit-tests fuzz-replay >/dev/null

cd "$top/tests/system"
DOTSNAP_BUILD=$build exec /usr/bin/python3 -B -m pytest -q -p no:cacheprovider \
    -n "$(nproc)" --dist loadfile "${left_out[@]}" "$@"
