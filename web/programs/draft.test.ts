import assert from "node:assert/strict";
import { test } from "node:test";
import { EVERYWHERE, newDraft, settingsOf } from "./draft";
import { Door, OFFERS, Offer } from "./offers";

const offer = (title: string) => OFFERS.find((each) => each.title.includes(title)) as Offer;

test("a second network printer leaves Browser Print's secure port free", () => {
  const doors = [{ name: "Network printer", port: 9100 }] as Door[];
  const { port, name } = newDraft(offer("network"), "shelf", doors);
  assert.deepEqual([port, name], ["9102", "Network printer 2"]);
  assert.equal(newDraft(offer("Browser Print"), "shelf", doors).port, "9100");
});

test("lists are split however they were typed, and a bare site is a secure one", () => {
  const draft = {
    ...newDraft(offer("ePOS"), "till", []),
    host: EVERYWHERE,
    machines: " 10.0.0.2;10.0.1.0/24 ,",
    pages: "shop.example http://10.0.0.2:8069",
  };
  assert.deepEqual(settingsOf(offer("ePOS"), draft), {
    kind: "epos",
    name: "Till",
    printer: "till",
    options: {},
    listen: "0.0.0.0:8008",
    tls: false,
    allow_from: ["10.0.0.2", "10.0.1.0/24"],
    allow_origins: ["https://shop.example", "http://10.0.0.2:8069"],
  });
});

test("a bare page at home or in the shop may be a plain one", () => {
  for (const pages of ["grocy.local/stockoverview", "nas", "10.0.0.2/pos", "till.example:8069"]) {
    const settings = settingsOf(offer("Grocy"), { ...newDraft(offer("Grocy"), "a", []), pages });
    assert.deepEqual((settings as Door).allow_origins, [`http://${pages}`, `https://${pages}`]);
  }
});
