#!/bin/bash
# Prints the samples with lp through a private CUPS server, and turns what reached each printer
# back into pictures. The system's own CUPS is not touched.
#
# With --web [ADDRESS:PORT], it runs the web app on that server instead, until it is interrupted.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
build=$top/build/default
out=$top/build/demo
export PATH=$build:$PATH:/usr/sbin LC_ALL=C.UTF-8

if [ $# -gt 0 ] && [ "$1" != --web ]; then
    echo "usage: $0 [--web [ADDRESS:PORT]]" >&2
    exit 2
fi

"$top/scripts/install-packages.sh" build demo
echo "Building in $build"
"$top/scripts/build.sh" "$build"
rm -rf "$out"
mkdir -p "$out"

root=$(mktemp -d /tmp/dotsnap-demo.XXXXXX)
"$top/scripts/private-cupsd.sh" "$root" "$build" &
servers=($!)
trap 'kill "${servers[@]}" 2>/dev/null || true; wait; rm -rf "$root"' EXIT
export CUPS_SERVER=$root/sock

wait_until() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.1
    done
    echo "Gave up waiting: $*" >&2
    lpstat -l -o >&2
    tail "$root/error_log" >&2
    exit 1
}

server_is_up() {
    lpstat -r 2>/dev/null | grep -q 'is running'
}

queues_are_empty() {
    [ -z "$(lpstat -o)" ]
}

# sample NAME QUEUE LP-ARGUMENT...
sample() {
    local name=$1 queue=$2
    shift 2
    printf '\n$ lp -d %s %s\n' "$queue" "$*"
    echo | lp -d "$queue" "$@"
    wait_until queues_are_empty
    cp "$root/$queue.out" "$out/$name.$queue"
    # It would warn that it shows only pictures, which is all that these streams hold.
    dotsnap preview -d "$queue" "$out/$name.$queue" --output "$out/$name-$queue.png" 2>/dev/null
    dotsnap grade "$out/$name.$queue" | tee "$out/$name-$queue.txt" | grep -E '^Label|dot grid|decodab'
}

add_stand_ins() {
    local name model address size
    PYTHONPATH=$top/samples/web /usr/bin/python3 -B -m stand_ins "$root/stand-ins" "$out" \
        >"$root/printers" &
    servers+=($!)
    wait_until grep -qs ^ready "$root/printers"
    grep socket: "$root/printers" | while read -r name model address size; do
        lpadmin -p "$name" -E -v "$address" -P "$build/ppds/dotsnap-$model.ppd" \
            ${size:+-o "PageSize=$size"} 2>/dev/null
    done
    awk '/socket:/ { printf "network %s \"Stand-in %s\" \"%s\" \"CMD:%s;\"\n", $3, $1, $1,
                            $2 ~ /^zpl/ ? "ZPL" : $2 ~ /-pt-/ ? "PT-CBP" : "ESC/POS" }' \
        "$root/printers" |
        "$top/samples/web/finder.sh" "$root"
}

web_app() {
    local api
    add_stand_ins
    lpadmin -d shelf

    CUPS_SERVERROOT=$root/etc dotsnap serve --data "$root/web" --listen "$1" \
        --stand-ins "$root/stand-ins" >"$root/address" &
    servers+=($!)
    until grep -qs http "$root/address"; do
        kill -0 $! 2>/dev/null || exit 1
        sleep 0.1
    done
    api=$(grep -o 'http.*' "$root/address")api/v1
    curl -fsS --noproxy '*' -X PUT -d '{"currency": "EUR", "locale": "en_IE"}' "$api/settings" >/dev/null
    curl -fsS --noproxy '*' --data-binary "@$top/samples/web/weekly-prices.csv" \
        "$api/lists?printer=shelf&title=Weekly+prices" >/dev/null

    printf '\nThe printers are stand-ins: the app shows their labels, which also land in %s.\n' "$out"
    printf 'More files to try are in %s. Ctrl-C ends the demo.\n' "$top/samples"
    cat "$root/address"
    wait $!
}

wait_until server_is_up
if [ $# -gt 0 ]; then
    web_app "${2:-127.0.0.1:8631}"
    exit
fi

lpadmin -p zpl -E -v "file://$root/zpl.out" -P "$build/ppds/dotsnap-zpl-203.ppd" \
    -o PageSize=58x40mm 2>/dev/null
lpadmin -p escpos -E -v "file://$root/escpos.out" -P "$build/ppds/dotsnap-escpos-80.ppd" 2>/dev/null

cd "$top/samples"
sample ean13 zpl -o barcode=4006381333931
sample ean13 escpos -o barcode=4006381333931
sample isbn escpos -o symbology=isbn -o barcode=0-306-40615-2+52495
sample page zpl page.ps
sample product zpl product.label
sample weighed zpl weighed.label
sample logistics zpl logistics.label
sample book zpl book.label
sample asset-tags zpl -o serial-start=000041 -o serial-count=3 asset-tags.label
sample digital-link zpl digital-link.label
sample receipt escpos receipt.label
sample shelf zpl -o currency=EUR -o locale=de products.csv

printf '\nGrades predict a print from its dots; no verifier and no printer was used.\n'
printf 'The bytes that reached the printers, their pictures and grades are in %s:\n' "$out"
ls "$out"
