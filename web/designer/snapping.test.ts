import assert from "node:assert/strict";
import { test } from "node:test";
import { moved, resized, slid, turnsBetween } from "./snapping";

const box = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const NEAR = { room: box(0, 0, 58, 40), others: [box(30, 20, 10, 10)], reach: 0.5 };

test("an edge within reach of another's meets it, with a guide", () => {
  const { box: to, guides } = moved(box(0, 0, 8, 4), { x: 29.75, y: 3 }, NEAR);
  assert.deepEqual(to, box(30, 3, 8, 4));
  assert.deepEqual(guides, [{ axis: "x", at: 30 }]);
});

test("out of reach it lies where it is put, and never off the label", () => {
  assert.deepEqual(moved(box(0, 0, 8, 4), { x: 11, y: 90 }, NEAR), {
    box: box(11, 36, 8, 4),
    guides: [],
  });
});

test("words in a box as wide as the label can be dragged to its edge", () => {
  const [wide, by] = [box(2, 0, 54, 4), { x: 90, y: 0 }];
  assert.deepEqual(slid(wide, box(2, 0, 10, 4), by, NEAR).box, box(47, 0, 11, 4));
  assert.deepEqual(slid(wide, box(24, 0, 10, 4), by, NEAR).box, box(46, 0, 12, 4));
});

test("a handle leaves the opposite edge where it is, and cannot cross it", () => {
  const from = box(10, 5, 8, 4);
  assert.deepEqual(resized(from, { x: 0, y: 0.5 }, { x: -4, y: 9 }, NEAR).box, box(6, 5, 12, 4));
  assert.deepEqual(resized(from, { x: 1, y: 1 }, { x: -30, y: 90 }, NEAR).box, box(10, 5, 1, 35));
});

test("a barcode takes the nearest length that whole dots allow and the label has room for", () => {
  const lengths = { axis: "x" as const, all: [28.25, 42.38, 56.5] };
  const widthAfter = (x: number) =>
    resized(box(5, 0, 28.25, 10), { x: 1, y: 0.5 }, { x, y: 0 }, NEAR, { lengths }).box.width;
  assert.deepEqual(
    [-20, 5, 9, 40].map((x) => widthAfter(x).toFixed(2)),
    ["28.25", "28.25", "42.38", "42.38"],
  );
});

test("a QR code stays square by any handle", () => {
  const limits = { keepsShape: true, lengths: { axis: "x" as const, all: [8, 12, 16] } };
  const { box: to } = resized(box(20, 2, 8, 8), { x: 0.5, y: 1 }, { x: 0, y: 8 }, NEAR, limits);
  assert.deepEqual(to, box(20, 2, 16, 16));
});

test("a drag about the middle turns by quarters, clockwise", () => {
  const below = { x: 5, y: 20 };
  const turns = [below, { x: -9, y: 6 }, { x: 5, y: -9 }, { x: 20, y: 4 }].map((to) =>
    turnsBetween(box(0, 0, 10, 10), below, to),
  );
  assert.deepEqual(turns, [0, 1, 2, 3]);
});
