import assert from "node:assert/strict";
import { test } from "node:test";
import { addressInWords, freeName, modelInWords, nameFrom } from "./names";
import { Measures, measuresOf, rollOf } from "./rolls";

function measured(width: string, length: string, more: Partial<Measures> = {}): string {
  const roll = rollOf({ width, length, unit: "mm", isEndless: false, ...more }, 118);
  return typeof roll === "string" ? roll : roll.media;
}

test("measures become a roll, or say what is wrong", () => {
  assert.equal(measured(" 57,5", "32"), "57.5x32mm");
  assert.equal(measured("2.25", "4", { unit: "in" }), "57.15x101.6mm");
  assert.equal(measured("62", "nonsense", { isEndless: true }), "62mm");
  assert.equal(measured("58", ""), "");
  assert.match(measured("4", "6"), /inches/);
  assert.match(measured("150", "100"), /up to 118 mm/);
  for (const bad of ["58mm", "-5", "0", "1e2", "."]) assert.match(measured(bad, "40"), /number/);
});

test("a roll's measures give the same roll", () => {
  for (const [width_mm, length_mm, media] of [
    [57.15, 31.75, "57.15x31.75mm"],
    [61, 0, "61mm"],
  ] as const) {
    const roll = { media, width_mm, length_mm, names: [] };
    assert.deepEqual(rollOf(measuresOf(roll), 118), roll);
  }
});

test("a typed name becomes one that CUPS takes, and that is free", () => {
  assert.equal(nameFrom(" Joe's café / Große "), "Joes-cafe-Grosse");
  assert.equal(nameFrom("ярлык"), "");
  assert.equal(freeName("Labels", [{ name: "labels" }, { name: "Labels-2" }]), "Labels-3");
});

test("an address reads without its scheme", () => {
  assert.equal(addressInWords("socket://192.0.2.7:9100"), "192.0.2.7, on the network");
  assert.equal(addressInWords("socket://192.0.2.7:6101/?a=b"), "192.0.2.7:6101, on the network");
  assert.equal(addressInWords("usb://Zebra/ZD%20421?serial=D4J"), "USB, serial number D4J");
  assert.equal(
    addressInWords("dotsnap-serial:/dev/serial/by-id/usb-NIIMBOT_B1_LABEL_PRINTER_B1-G3-if00"),
    "USB, serial number B1-G3",
  );
  assert.equal(addressInWords("serial:/dev/rfcomm0?baud=115200"), "/dev/rfcomm0, by Bluetooth");
  assert.equal(
    addressInWords("dnssd://Brother%20QL-810W._pdl-datastream._tcp.local/"),
    "Brother QL-810W, on the network",
  );
});

test("a model of no maker is named by its kind", () => {
  assert.deepEqual(
    ["TSPL 203 dpi", "ZPL 300 dpi", "ESC/POS 58 mm"].map((title) =>
      modelInWords({ maker: "Generic", title }),
    ),
    [
      "Another shipping-label printer",
      "Another label printer like a Zebra, fine print",
      "Another receipt printer, 58 mm",
    ],
  );
  assert.equal(modelInWords({ maker: "Zebra", title: "ZD421" }), "Zebra ZD421");
});
