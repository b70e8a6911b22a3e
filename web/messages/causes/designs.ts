// What a label is made of, and whether it fits.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { ASK_FOR_HELP, Catalogue, always, broadly } from "../catalogue";
import { VALUES } from "./files";

const IN_SOURCE = "Correct it in the design's source text.";

export const DESIGNS: Catalogue = {
  "bad-counter": always(
    `The counter of serial numbers is damaged, so numbers could repeat. | ${ASK_FOR_HELP}`,
  ),
  "bad-edit": broadly("The design cannot be changed in that way."),
  "bad-font": always("A font in the design cannot be read. | Choose another."),
  "bad-image": broadly(
    "A picture in the design cannot be read. | Save it as PNG, and add it again.",
  ),
  "bad-setting": {
    say: "A setting in the design cannot be used. | Change it, or clear it.",
    causes: VALUES,
  },
  "counter-in-force": always(
    "The design goes on from its last serial number, so the first one that was typed counts only for a new counter.",
  ),
  "counter-lowered": always("The counter was set back, so serial numbers will be given again."),
  "counter-used": {
    say: "The serial numbers came from a counter.",
    causes: {
      "the counter {} gave the numbers {first} to {last}": "Serial numbers {first} to {last}.",
    },
  },
  "empty-element": {
    say: "A part of the design is empty. | Fill it in, or remove it.",
    causes: {
      "the barcode has no data": "The barcode has no number. | Type one, or remove the barcode.",
      "[icon] names no icon": "No icon is chosen. | Choose one, or remove it.",
      "[price] has no amount": "The price has no amount. | Type one, or remove the price.",
    },
  },
  "markup-structure": `The parts of the design are not in order. | ${IN_SOURCE}`,
  "markup-syntax": `A line of the design cannot be read. | ${IN_SOURCE}`,
  "missing-font": {
    say: `No font is installed. | ${ASK_FOR_HELP}`,
    causes: {
      "the condensed font": "The narrow font is not installed, so a wider one stands in.",
      "the font {wanted} is not installed, so {other} stands in":
        "The font {wanted} is not installed, so {other} stands in. | Choose another font.",
    },
  },
  "missing-glyph": {
    say: "No font has one of the characters, so it prints as a box.",
    causes: {
      "no font has the character U+{code}":
        "No font has the character {character:code}, so it prints as a box. | Leave it out, or have a font for it installed.",
    },
  },
  "no-room": {
    say: "Not everything fits on the label. | Use larger labels, or a design with less on it.",
    offers: ["larger"],
    causes: {
      "the {} need a {side} of at least {needs} mm, but have {has} mm":
        "Not everything fits: the design needs a {side} of {needs} mm, and has {has} mm. | Use larger labels, or a design with less on it.",
      "this element is larger than the {width} x {height} mm":
        "A part of the design is larger than the {width} × {height} mm that is left for it. | Make it smaller.",
      "at= is outside the label":
        "A part of the design lies outside the label. | Move it left or up.",
      "the price {price} needs": "The price {price} does not fit. | Give it more room.",
      "not one letter of this text fits":
        "A text has no room at all. | Make its letters smaller, or give it more room.",
    },
  },
  "no-serial": broadly(
    "The design has no serial number, so all the labels would be the same. | Add one to it.",
  ),
  "off-label": broadly("A part of the design runs off the label. | Move it, or make it smaller."),
  overlap: broadly("One part of the design lies over another, or too near a barcode. | Move it."),
  "price-shrunk": {
    say: "The price is printed smaller, so that it fits.",
    causes: {
      "the price {price} has room": "The price {price} is printed smaller, so that it fits.",
    },
  },
  "serial-range": "The serial numbers would run out. | Print fewer, or start at another number.",
  "text-cut": {
    say: "A text is too long, and is cut short. | Shorten it.",
    causes: {
      "the text {text} is too long, and cut short it would mislead": {
        say: "{text} is too long, and would mislead if it were cut short. | Shorten it, or use larger labels.",
        offers: ["larger"],
      },
      "the text {text} is too long": "{text} is too long, and is cut short.",
    },
  },
  "text-not-whole": {
    say: "A text that must print whole does not fit. | Use larger labels, or shorten it.",
    offers: ["larger"],
    causes: {
      "the text {text} must print whole":
        "{text} must print whole, and does not fit. | Use larger labels, or shorten it.",
    },
  },
  unanswered: {
    say: "The design asks for something that is not filled in. | Fill it in.",
    causes: {
      "{answer} is no answer to {question}; choose from {choices}":
        "{answer} is no answer to {question}. | Choose from {choices}.",
      "the design asks for {question}": "The design asks for {question}. | Fill it in.",
    },
  },
  "unknown-icon": {
    say: "An icon in the design is not known. | Choose another.",
    causes: { "there is no icon {name}": "There is no icon {name}. | Choose another." },
  },
  "unknown-field": {
    say: "The design shows something that the list does not have. | Add a column for it.",
    causes: {
      "there is no field {{name}}; did you mean {{meant}}":
        "The design asks for “{words:name}”, which is not known. | Did you mean the {field:meant}?",
      "there is no field {{name}}":
        "The design shows “{words:name}”, and the list has no such column. | Add one, or choose another design.",
      "there is no field {name} to test":
        "The design depends on {words:name}, and the list has no such column.",
      "there is no list": "This design lists the items of an order, and there are none here.",
    },
  },
  "unknown-setting": `The design has a setting that is not known. | ${IN_SOURCE}`,
  "unknown-tag": {
    say: `The design has a part that is not known. | ${IN_SOURCE}`,
    causes: {
      "there is no tag [{name}]; did you mean [{meant}]":
        "The design has a part “{name}”, which is not known. | Did you mean “{meant}”?",
      "there is no tag [{name}]": `The design has a part “{name}”, which is not known. | ${IN_SOURCE}`,
    },
  },
  "word-not-found": "A word that is to be bold is not in the text. | Check both.",
  "word-split": {
    say: "A word is too long for its line, and is split.",
    causes: { "a word in {text}": "A word in {text} is too long for its line, and is split." },
  },
};
