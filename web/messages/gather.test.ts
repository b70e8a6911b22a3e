import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostic, Printer } from "../types";
import { answersOf } from "./answers";
import { gather } from "./gather";
import { plainParts } from "./plain";
import { lineOf, toneOf, wordsOf } from "./words";

function made(code: string, form: string, values: string[], more: object = {}): Diagnostic {
  const rest = [...values];
  const [message = "", hint] = form.replace(/\{\}/g, () => rest.shift() ?? "").split("; ");
  return { level: "error", code, message, hint, form, values, ...more };
}

const scaled = (more: object) =>
  made("page-scaled", "printed at {} % {}", ["39", "to fit the label"], {
    level: "warning",
    ...more,
  });
const mistyped = (code: string, row?: number) =>
  made(
    "check-digit",
    "{} has a wrong check digit for {}: found {}, expected {}",
    [`"${code}"`, "EAN-13", "2", "1"],
    { row },
  );

function buttons(problem: Diagnostic, ...sizes: string[]): string[] {
  const printers = sizes.map((media, index) => ({ name: `P${index}`, media }) as Printer);
  const setting = { takesAnswers: true, headings: [], printer: printers[0], printers };
  return answersOf(problem, wordsOf(problem), setting).buttons.map((each) => each.title);
}

test("the same problem on many pages is said once", () => {
  const [only, ...rest] = gather([1, 2, 3, 3, 7].map((page) => scaled({ page })));
  assert.deepEqual([only?.place, only?.others, rest], ["Pages 1–3 and 7", [], []]);
  assert.equal(only?.words.what, "Printed at 39 % to fit the label.");
});

test("places that are too many to name are counted", () => {
  const pages = Array.from({ length: 50 }, (_, index) => scaled({ page: 2 * index + 1 }));
  assert.equal(gather(pages)[0]?.place, "Pages 1, 3, 5, 7, 9, 11 and 44 more");
});

test("of several files, the one is named", () => {
  const all = [scaled({ file: "a.pdf", page: 2 }), scaled({ file: "b.pdf", page: 1 })];
  assert.equal(gather(all, { withFiles: true })[0]?.place, "a.pdf, page 2; b.pdf, page 1");
});

test("a problem with other values in other rows keeps them all", () => {
  const [only, ...rest] = gather([mistyped("12", 2), mistyped("22", 5), mistyped("32", 9)]);
  assert.deepEqual([only?.place, only?.elsewhere, rest], ["Row 2", "Rows 5 and 9", []]);
  assert.match(only?.others[1]?.words.what ?? "", /“32”/);
});

test("errors come first, and are red whatever their code", () => {
  const cropped = made("page-cropped", "only the label at crop={}", ["1,2,3,4"]);
  const all = [{ ...cropped, level: "warning" } as const, scaled({}), cropped];
  assert.deepEqual(
    gather(all).map((each) => each.words.tone),
    ["error", "warning", "note"],
  );
});

test("a larger printer is offered only if the shop has one", () => {
  assert.deepEqual(buttons(scaled({}), "58x40mm", "60x60mm", "101.6x152.4mm"), [
    "Choose a larger printer: P2, 4 × 6 in",
  ]);
  assert.deepEqual(buttons(scaled({}), "58x40mm", "40x58mm", "38x25mm", "DK-11209"), []);
});

test("a wider tape on another printer is not offered, since less of it may print", () => {
  const printers = ["9mm", "12mm"].map(
    (media) => ({ name: media, media, model_facts: { tape: true } }) as Printer,
  );
  const setting = { takesAnswers: true, headings: [], printer: printers[0], printers };
  assert.deepEqual(answersOf(scaled({}), wordsOf(scaled({})), setting).buttons, []);
});

test("one row is not offered what would change every row's barcode", () => {
  assert.deepEqual(buttons(mistyped("12")), ["It is a code of my own"]);
  assert.deepEqual(buttons(mistyped("12", 3)), []);
});

test("a QR code is not offered for a product's number", () => {
  const long = (data: string) =>
    made("barcode-data", "{} is too long for {}", [`"${data}"`, "ITF"]);
  assert.deepEqual(buttons(long("https://example.com")), ["Use a QR code"]);
  assert.deepEqual(buttons(long("4006381333931")), []);
});

test("a QR code is not offered for a QR code", () => {
  const long = made("barcode-data", "{} is too long for {}", ['"https://example.com"', "QR Code"]);
  assert.deepEqual(buttons(long), []);
});

test("a code that the app lacks is said truly, and without syntax", () => {
  const plain = made("constructor", "the lid of {} is open; close it, or give lid=off", ['"a=b"']);
  assert.deepEqual([lineOf(plain), wordsOf(plain).todo], ["The lid of “a=b” is open.", ""]);
  assert.equal(
    lineOf(made("new", "lid={} is wrong", ['"x"'])),
    "This cannot be done. It is about “x”.",
  );
  assert.equal(toneOf(made("new", "lid=off", [], { level: "note" })), "silent");
});

test("what a message is about is kept if it is a phrase, and not if it is a name", () => {
  const about = (words: string) =>
    lineOf({ level: "error", code: "new", about: words, message: `${words}it is too long` });
  assert.equal(
    about('the printer "Till" is not restored: '),
    "The printer “Till” is not restored: It is too long.",
  );
  assert.equal(about("where: "), "It is too long.");
});

test("of a line from CUPS, only the plain clauses are kept", () => {
  assert.deepEqual(plainParts('row 2: "a; b" is cut; use -o media=80mm | crop=off prints more'), [
    "Row 2: “a; b” is cut.",
  ]);
});

test("a door's job is told its own reason, with nothing to download, reload or type", () => {
  const told = (code: string, form: string, ...values: string[]) => {
    const words = gather([made(code, form, values)], { ofDoor: true })[0]?.words;
    return `${words?.what} ${words?.todo}`.trim();
  };
  const foreign = "the file is a job in {}, but this printer speaks {}; give input=text";

  assert.equal(
    told("zpl-missing", "the job recalls the format {}; send its ^DF first", '"E:SHIPP.ZPL"'),
    "The job recalls the format “E:SHIPP.ZPL”. Send its ^DF first.",
  );
  assert.equal(
    told("damaged-file", "the other program stopped; send it again"),
    "The other program stopped. Send it again.",
  );
  assert.equal(
    told("bad-request", "the form's boundary is too short; give Content-Type a boundary= of two"),
    "The form's boundary is too short. Give Content-Type a boundary= of two.",
  );
  assert.equal(told("damaged-file", "it ends early; give input=text"), "It ends early.");
  assert.match(
    told(
      "barcode-data",
      "{} cannot be made from {}: {}; correct the data in the program",
      ...["EAN-13", '"4006381333932"', "its check digit is wrong"],
    ),
    /“4006381333932”: its check digit is wrong\. Correct it in the program/,
  );
  assert.match(told("wrong-language", foreign, "StarPRNT", "Star"), /till to an Epson printer/);
  assert.match(told("escpos-characters", "code page {} is not known", "99"), /Windows-1252/);
  assert.match(told("wrong-language", foreign, "TSPL", "ZPL"), /sent TSPL.*a Zebra/);
});
