#!/bin/bash
# The image's entry point: runs CUPS and the app until either ends. Arguments go to `dotsnap serve`.
set -euo pipefail

serve=(setpriv --reuid _dotsnap --regid _dotsnap --init-groups --no-new-privs
    env HOME=/var/lib/dotsnap-web XDG_CACHE_HOME=/tmp dotsnap serve --data /var/lib/dotsnap-web
    --folders /srv/dotsnap)

if [ ! -e /data/ready ]; then
    if [ -z "${DOTSNAP_PASSWORD:-}" ]; then
        echo "dotsnap: the first start needs a password for the app; give it as DOTSNAP_PASSWORD" >&2
        exit 2
    fi
    chmod 755 /data
    cp -a /usr/share/dotsnap/first-data/. /data
    # An image's layers keep no ACLs, so the package sets them again.
    dpkg-reconfigure -f noninteractive dotsnap-web >/dev/null
    "${serve[@]}" --set-password <<<"$DOTSNAP_PASSWORD"
    touch /data/ready
fi
unset DOTSNAP_PASSWORD

cupsd -f &
cupsd=$!
until lpstat -r 2>/dev/null | grep -q 'is running'; do
    kill -0 "$cupsd"
    sleep 0.1
done
"${serve[@]}" --listen 0.0.0.0:8631 "$@" &
server=$!

# CUPS ends last, so that the server can finish what it has accepted.
stop() {
    for each in "$server" "$cupsd"; do
        kill "$each" 2>/dev/null || true
        wait "$each" || true
    done
}
trap stop EXIT
trap 'exit 0' TERM INT
wait -n "$server" "$cupsd"
