import assert from "node:assert/strict";
import { test } from "node:test";
import { asBoxes, boxesToShow, moved, newBox, ownBoxes, withBoxes } from "./boxes";
import { findStop, stopsOf } from "./stops";

const box = (x) => ({ x, y: 10, width: 50, height: 30 });
const piece = (label, page, x, file) => ({ label, page, file, box: box(x), symbols: [] });
const A4 = { width: 210, height: 297 };

test("the boxes of one page leave those of the others alone", () => {
  const crop = withBoxes(withBoxes("", { page: 11 }, [box(5)]), { page: 1 }, [box(1), box(60)]);
  assert.deepEqual(ownBoxes(crop, { page: 1 }), [box(1), box(60)]);
  assert.equal(ownBoxes(crop, { page: 2 }), undefined);
  assert.equal(withBoxes(crop, { page: 1 }, undefined), "11:5,10,50,30");
});

test("a page without boxes prints nothing, in its own file only", () => {
  const crop = withBoxes("", { file: 2, page: 1 }, []);
  assert.equal(crop, "2/1:none");
  assert.deepEqual(ownBoxes(crop, { file: 2, page: 1 }), []);
  assert.equal(ownBoxes(crop, { file: 1, page: 1 }), undefined);
});

test("a grid becomes the boxes that it gave, on every page", () => {
  assert.equal(asBoxes("2x1", [piece(1, 1, 0), piece(2, 2, 60)]), "1:0,10,50,30;2:60,10,50,30");
});

test("an empty box has no label, and two in one place have one each", () => {
  const crop = withBoxes("", { page: 1 }, [box(1), box(99), box(1)]);
  const shown = boxesToShow(crop, { page: 1 }, [piece(4, 1, 1), piece(5, 1, 1)]);
  assert.deepEqual(
    shown.map(({ label }) => label),
    [4, undefined, 5],
  );
});

test("a box stays on its page, and a new one covers what is left off", () => {
  assert.deepEqual(moved(box(1), 500, -500, A4), { ...box(160), y: 0 });
  assert.deepEqual(newBox([{ ...box(1), width: 9 }, box(70)], A4), box(70));
});

test("the way through a job has its left-off pages, and survives renumbering", () => {
  const plan = {
    kind: "document",
    files: [
      { kind: "zpl", labels: 1 },
      { kind: "document", labels: 2 },
    ],
    pages: [piece(1, 1, 0, 1), piece(2, 1, 0, 2), piece(3, 3, 0, 2)],
    dropped: [{ file: 2, page: 2, box: box(0) }],
  };
  const stops = stopsOf(plan, "", 0);
  assert.deepEqual(
    stops.map(({ label }) => label),
    [1, 2, undefined, 3],
  );
  assert.equal(findStop(stops, { place: { file: 2, page: 3 }, box: 1, label: 9 }), 3);
});
