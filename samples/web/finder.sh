#!/bin/bash
# finder.sh ROOT: lets the private CUPS server in ROOT "find" the devices on standard input, which
# has a backend's line for each. Nothing real is searched for: the program that runs the backends is
# shown a folder of its own, whose one backend reads out those lines.
set -euo pipefail

finder=$1/finder
umask 022
mkdir -p "$finder/backend"
cat >"$finder/devices"

# cups-deviced may miss the lines of a backend that ends at once.
cat >"$finder/backend/listed" <<END
#!/bin/sh
cat '$finder/devices'
sleep 0.2
END
cat >"$1/bin/daemon/cups-deviced" <<END
#!/bin/sh
CUPS_SERVERBIN='$finder' exec '$(cups-config --serverbin)/daemon/cups-deviced' "\$@"
END
chmod 755 "$finder/backend/listed" "$1/bin/daemon/cups-deviced"
