#!/bin/sh
# Runs in the image before the packages are installed. A volume outlives its image, so the owners of
# its files have the same numbers in every build.
set -e

echo 'lpadmin:x:900:
_dotsnap-journal:x:901:
_dotsnap:x:902:' >>/etc/group
echo '_dotsnap:*:902:902::/var/lib/dotsnap-web:/usr/sbin/nologin' >>/etc/passwd
