#!/bin/bash
# private-cupsd.sh ROOT BUILD [CUPSD.CONF-LINE]...: becomes a CUPS server that keeps everything in
# ROOT, listens only on ROOT/sock, discovers no devices, and has the programs built in BUILD.
# ROOT must be a short path, since a socket's name is limited.
set -euo pipefail

root=$1
build=$2
shift 2
top=$(cd "$(dirname "$0")/.." && pwd)
system=$(cups-config --serverbin)

# Under a root server, filters run as lp and must be able to reach their files.
umask 022
mkdir -p "$root"/{etc,bin/filter,bin/backend,bin/daemon,spool/tmp,cache,state}
chmod 755 "$root"
# Under root, cupsd runs its filters in the group lp.
install -d -m 755 "$root/etc/dotsnap"{,/counters,/formats,/shelves}
[ "$(id -u)" != 0 ] || install -d -m 2775 -g lp "$root/etc/dotsnap"/{counters,formats,shelves}
install -d -m 700 "$root/etc/dotsnap/journal"
[ "$(id -u)" != 0 ] || chown lp "$root/etc/dotsnap/journal"
ln -sf "$system"/filter/* "$root/bin/filter"
ln -sf "$system/daemon/cups-exec" "$root/bin/daemon"
install -m 755 "$system"/backend/{socket,ipp} "$root/bin/backend"
rm -f "$root/bin/filter/dotsnap-filter"
install -m 755 "$build/dotsnap-filter" "$root/bin/filter"
install -m 744 "$build/dotsnap-serial" "$root/bin/backend"
install -m 644 "$top"/ppd/dotsnap.{types,convs} "$root/etc"

cat >"$root/etc/cups-files.conf" <<END
ServerRoot $root/etc
ServerBin $root/bin
RequestRoot $root/spool
TempDir $root/spool/tmp
CacheDir $root/cache
StateDir $root/state
ErrorLog $root/error_log
AccessLog $root/access_log
PageLog $root/page_log
Printcap $root/printcap
FileDevice Yes
END

cat >"$root/etc/cupsd.conf" <<END
Listen $root/sock
Browsing No
WebInterface No
MaxLogSize 0
$(printf '%s\n' "$@")
<Policy default>
  <Limit Cancel-Job>
    Require user @OWNER @SYSTEM
    Order deny,allow
  </Limit>
  <Limit All>
    Order deny,allow
  </Limit>
</Policy>
END

exec /usr/sbin/cupsd -f -c "$root/etc/cupsd.conf" -s "$root/etc/cups-files.conf"
