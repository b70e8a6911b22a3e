import assert from "node:assert/strict";
import { test } from "node:test";
import { Device, PrinterDetails } from "../printers/types";
import { Model } from "../types";
import { BLANK, changesOf, stepFor, withAddress, withFound, withModel } from "./draft";

const model = (name: string, widest_paper_mm = 118) =>
  ({ name, widest_paper_mm, receipts: false }) as Model;
const found = (device: string, sure: boolean) =>
  ({ device, sure, models: [model("wide")] }) as Device;
const roll = { media: "100x50mm", width_mm: 100, length_mm: 50, names: [] };

test("no step is shown before those that it rests on", () => {
  assert.equal(stepFor("test", BLANK), "printer");
  assert.equal(stepFor("test", withAddress(BLANK, "till")), "model");
  assert.equal(stepFor("test", withFound(BLANK, found("usb://a", true))), "roll");
  assert.equal(stepFor("nonsense", withFound(BLANK, found("usb://a", true))), "printer");
});

test("a model is chosen only for a printer that is sure of it, and goes with that printer", () => {
  const sure = withFound(BLANK, found("usb://a", true));
  assert.equal(sure.model?.name, "wide");
  assert.equal(withFound(sure, found("usb://b", false)).model, null);
  assert.equal(withAddress(sure, "till").model, null);
});

test("a roll stays only if the new model takes it", () => {
  const draft = { ...BLANK, model: model("wide"), roll };
  assert.equal(withModel(draft, model("other")).roll, roll);
  assert.equal(withModel(draft, model("narrow", 60)).roll, null);
});

test("a correction sends only what was changed", () => {
  const stored = { device: "socket://a:9100", model: "wide", roll } as unknown as PrinterDetails;
  const draft = { ...BLANK, device: "b", model: model("wide"), roll, stored };
  assert.deepEqual(changesOf(draft), { device: "b" });
});
