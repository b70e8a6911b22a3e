#!/bin/bash
# build.sh FOLDER [CONFIGURE-ARGUMENT]...: builds dotsnap in FOLDER, which is made if need be.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
folder=$1
shift

[ -x "$top/configure" ] || autoreconf -i "$top" 2>&1 | sed '/installing/d'
mkdir -p "$folder"
cd "$folder"
[ -f Makefile ] || "$top/configure" --quiet "$@"
make -s -j"$(nproc)" >/dev/null
