#!/bin/bash
# make-image.sh FILE [PACKAGE]...: writes an OCI archive with CUPS, the driver and the app, made from
# Debian's packages alone. Without dotsnap's two packages, it builds them from this source.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
[ $# -ge 1 ] || { echo "usage: sudo $0 FILE [PACKAGE]..." >&2; exit 2; }
[ "$(id -u)" = 0 ] || { echo "$0: the image's files belong to root, so run this with sudo" >&2; exit 2; }
archive=$1
shift
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
# apt reads the packages as a user of its own.
chmod 755 "$work"

"$top/scripts/install-packages.sh" image
if [ $# = 0 ]; then
    "$top/scripts/install-packages.sh" build package
    mkdir "$work/source"
    tar -C "$top" -c --exclude=./build --exclude=./.git --exclude=node_modules . | tar -C "$work/source" -x
    (cd "$work/source" && DEB_BUILD_OPTIONS="nocheck noautodbgsym" dpkg-buildpackage -us -uc -b >&2)
else
    cp "$@" "$work"
fi

suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
packages=("$work"/*.deb)
# shellcheck disable=SC2016 # mmdebstrap gives its hooks the new root as $1.
mmdebstrap --variant=apt --format=tar \
    --include=fonts-noto-core,librsvg2-2,tini,tzdata,util-linux "${packages[@]/#/--include=}" \
    --hook-dir=/usr/share/mmdebstrap/hooks/file-mirror-automount \
    --essential-hook="chroot \"\$1\" sh <'$top/scripts/image/accounts.sh'" \
    --customize-hook="chroot \"\$1\" sh <'$top/scripts/image/gather-data.sh'" \
    --customize-hook="upload '$top/scripts/image/start.sh' /usr/sbin/dotsnap-start" \
    --customize-hook='chmod 755 "$1/usr/sbin/dotsnap-start"' \
    "$suite" "$work/root.tar"

image=$work/layout:dotsnap
umoci init --layout "$work/layout"
umoci new --image "$image"
umoci raw add-layer --image "$image" "$work/root.tar"
umoci config --image "$image" --config.volume /data --config.exposedports 8631/tcp \
    --config.env PATH=/usr/sbin:/usr/bin --config.env LANG=C.UTF-8 \
    --config.entrypoint /usr/bin/tini --config.entrypoint -- --config.entrypoint /usr/sbin/dotsnap-start
umoci gc --layout "$work/layout"
tar -C "$work/layout" -cf "$archive" .
echo "$archive holds the image"
