#!/bin/sh
# Runs in the image after the packages are installed. All that changes moves to one volume, /data,
# which the first start fills from /usr/share/dotsnap/first-data.
set -e

adduser --quiet _dotsnap _dotsnap-journal
mkdir /data /usr/share/dotsnap/first-data
for folder in /etc/cups /var/cache/cups /var/spool/cups /var/lib/dotsnap /var/lib/dotsnap-web; do
    name=$(echo "${folder#/}" | tr / -)
    mv "$folder" "/usr/share/dotsnap/first-data/$name"
    ln -s "/data/$name" "$folder"
done
