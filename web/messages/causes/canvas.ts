// Canvases, questions and a design's own numbering.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { Catalogue, always } from "../catalogue";

export const CANVAS: Catalogue = {
  "counter-in-force": always(
    "The design counts on from its last label, so the first serial number that you gave may not be used.",
  ),
  "link-as-qr": always("The web address is too long for a barcode, so it prints as a QR code."),
  "narrow-tape": {
    say: "The tape is too narrow for this. | Load a wider tape, or put less on it.",
    causes: {
      "this needs a height of {needed} mm, with its smallest type and symbols and their quiet zones, but {tape} mm tape has room for {room} mm":
        "This needs a height of {needed} mm, and {tape} mm tape has room for {room} mm. | Load a wider tape, or use fewer lines or a shorter code.",
      "this template is for labels that are at least {least} mm high":
        "This template is for labels at least {least} mm high, and the tape is narrower. | Choose the template Product or Line.",
    },
  },
  "off-label": {
    say: "A part of the design runs off the label. | Move it, or make it smaller.",
    causes: {
      "this element runs off":
        "A part of the design runs off the label, or past what the printer can reach. | Move it, or make it smaller.",
      "this shape or picture runs off":
        "A shape or picture runs past the edge of what can be printed, and is cut there.",
    },
  },
  unanswered: {
    say: "A question of the design has no answer. | Fill it in.",
    causes: {
      "the design asks for {question}": "The label needs {question}. | Fill it in.",
      "{answer} is no answer to {question}":
        "{answer} is not one of the choices for {question}. | Choose another.",
    },
  },
  "unknown-icon": always("There is no icon of that name. | Choose another."),
};
