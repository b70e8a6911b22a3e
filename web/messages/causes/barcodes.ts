/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { Catalogue, Offer, always, broadly } from "../catalogue";

const QR: Offer = { title: "Use a QR code", sets: { symbology: "qr" } };
const PLAIN: Offer = { title: "It is a code of my own", sets: { symbology: "code128" } };
const COMPARE = "Compare it with the product.";
const IN_PROGRAM =
  "No {kind} barcode can be made from {code}: {why}. | Correct it in the program that made it.";

export const BARCODES: Catalogue = {
  "ambiguous-barcode": {
    say: "The number could stand for two different barcodes. | Type all of its digits.",
    causes: {
      "{code} is valid both as an EAN-8 and as the UPC-E": {
        say: "{code} could be a short European barcode or a short American one, which are different products.",
        offers: [
          { title: "European (EAN-8)", sets: { "eight-digits": "ean8" } },
          { title: "American (UPC-E)", sets: { "eight-digits": "upce" } },
        ],
      },
    },
  },
  "barcode-data": {
    say: "No barcode of this kind can be made from that. | Correct it, or choose another kind of barcode.",
    causes: {
      "the barcode {code} {fault}; leave one number":
        "The barcode {code} {fault}. | Leave one number in the cell, or nothing.",
      "{code} has {has} digits, but {kind} needs {needs}":
        "The barcode {code} has {has} digits, and {kind} needs {needs}. | Compare it with the product.",
      "{code} is no {kind}: with 13 digits it must start with {start}":
        "{code} is no {kind}, which starts with {start}. | Compare it with the product.",
      "{code} has no UPC-E form": {
        say: "{code} cannot be shortened to a UPC-E.",
        offers: [{ title: "Use UPC-A", sets: { symbology: "upca" } }],
      },
      "{code} starts with {}, but a UPC-E": `{code} is no UPC-E, which starts with 0. | ${COMPARE}`,
      "ITF takes an even number of digits, not {code}": {
        say: "This kind of barcode needs an even number of digits, unlike {code}.",
        offers: [PLAIN],
      },
      "Code 39 takes only capitals, digits, spaces and - . $ / + %, not {code}": {
        say: "Code 39 takes only capitals and digits, unlike {code}.",
        offers: [{ title: "Use Code 128", sets: { symbology: "code128" } }],
      },
      "{kind} cannot be made from {code}: {why}; correct the data in the program": IN_PROGRAM,
      "{kind} cannot be made from {code}: {why}; correct the data or the parameters": IN_PROGRAM,
      "{kind} cannot be made from {code}": {
        say: "No {kind} barcode can be made from {code}. | Correct it, or choose another kind of barcode.",
        offers: [QR],
      },
      "{code} is too long for any barcode": "{code} is too long for any barcode. | Shorten it.",
      "{code} is too long for {kind}": { say: "{code} is too long for {kind}.", offers: [QR] },
      "a pallet needs an SSCC":
        "A pallet label needs its SSCC number. | Add a column of them, or type the first as the first serial number.",
      "an in-store number needs": "An in-store barcode needs a price, a weight or a count.",
    },
  },
  "barcode-resized": broadly("A barcode gets another size than the one that was asked for.", {
    causes: {
      "bars of {asked} mm {why}, so they are {gets} mm high":
        "Bars of {asked} mm {why}, so they are {gets} mm high.",
    },
  }),
  "barcode-too-large": {
    say: "The barcode does not fit on the label. | Use larger labels.",
    offers: ["larger"],
    causes: {
      "the {} {code} needs a {side} of {needs} mm at its smallest legal size{}, but has {has} mm": {
        say: "The barcode {code} does not fit: it needs a {side} of {needs} mm, and has {has} mm.",
        offers: [QR, "larger"],
      },
    },
  },
  "barcode-unreadable": {
    say: "A barcode would not scan.",
    causes: {
      "the {} {code} does not read back":
        "The barcode {code} would not scan. | See that nothing covers it, and that the printer's settings do not move it off the label.",
    },
  },
  "barcode-unused": broadly("The barcode that was typed has no place on this label."),
  "check-digit": {
    say: `The barcode has a mistyped digit. | ${COMPARE}`,
    causes: {
      "{code} has a wrong check digit for {}: found {found}, expected {expected}": {
        say: `The barcode {code} has a mistyped digit. | It ends in {found}, where its other digits call for {expected}. ${COMPARE}`,
        offers: [PLAIN],
      },
      "the ISBN {code}": "The ISBN {code} has a mistyped digit. | Compare it with the book.",
    },
  },
  "check-digit-added": {
    say: "The barcode's last digit was worked out and added.",
    causes: {
      "added the check digit {digit}":
        "The barcode's last digit, {digit}, was worked out and added.",
    },
  },
  "gs1-size": {
    say: "The barcode is not of the size that scanners expect.",
    causes: {
      "the {} has modules of {has} mm, but GS1 asks for {least} to {most} mm {where}":
        "The thinnest bars are {has} mm wide, and scanners expect {least} to {most} mm {where}. | Try one before you print many.",
    },
  },
  "link-as-qr": always("The web address is too long for bars, so it is a QR code."),
  "no-barcode-found": broadly(
    "No barcode of the test label can be seen in the picture. | Scan it straight, in grey, at 600 dpi.",
  ),
  symbol: broadly("A barcode was drawn.", { tone: "silent" }),
  "symbology-assumed": {
    say: "The number could also be meant as another kind of barcode. | Try it at the till.",
    causes: {
      "{code} prints as Code 128; if it is {kind} without its check digit, use symbology={name}": {
        say: "{code} prints as a code of your own. | It could also be {kind} that lacks its last digit.",
        offers: [{ title: "It is {kind}", sets: { symbology: "{name}" } }],
      },
      "{code} prints as plain Code 128, brackets and all": {
        say: "{code} prints as a code of your own, brackets and all.",
        offers: [{ title: "Use GS1-128", sets: { symbology: "gs1-128" } }],
      },
      "{code} gains a check digit to become an EAN-13": {
        say: "{code} gets a 13th digit, but is also a complete American barcode.",
        offers: [{ title: "Use UPC-A", sets: { symbology: "upca" } }],
      },
    },
  },
};
