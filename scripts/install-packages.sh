#!/bin/bash
# install-packages.sh GROUP...: installs the Debian packages that are missing from the groups
# in packages.txt.
set -euo pipefail

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

missing=()
for group in "$@"; do
    read -ra packages < <(sed -n "s/^$group: //p" "$(dirname "$0")/packages.txt" | xargs)
    for package in "${packages[@]}"; do
        is_installed "$package" || missing+=("$package")
    done
done
[ ${#missing[@]} -gt 0 ] || exit 0

had_cups=false
is_installed cups-daemon && had_cups=true

echo "Installing ${missing[*]}"
as_root apt-get update -qq
as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null

# Debian starts a server as it installs it, but only the program is wanted here.
if ! $had_cups && is_installed cups-daemon; then
    if [ -d /run/systemd/system ]; then
        as_root systemctl stop cups.path cups.socket cups.service
    else
        as_root /etc/init.d/cups stop >/dev/null
    fi
fi
