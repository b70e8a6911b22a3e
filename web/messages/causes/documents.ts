// Pages, pictures, and files in a printer's own language.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { Catalogue, always, broadly } from "../catalogue";

const ASK_FOR_PDF = "Look at the preview, or ask for the label as a PDF.";
const REDRAW = ["Fit it to this printer"];

export const DOCUMENTS: Catalogue = {
  "crop-outside": always("A box lies outside the page. | Move it back, or remove it."),
  "crop-suggested": {
    say: "No label could be told from the rest of the page. | Put a box around what should print.",
    causes: {
      "the page may hold several labels; if so, crop={columns}x{rows}": {
        say: "The page may hold several labels.",
        offers: [{ title: "Cut it into {columns} × {rows}", sets: { crop: "{columns}x{rows}" } }],
      },
    },
  },
  "file-left-out": always("It is no PDF, picture or label, and would be left out."),
  "same-file": "Two of the files are the same, so their labels print twice.",
  "maxicode-resized": {
    say: "The carrier's square code does not print at its fixed size, and may not scan.",
    offers: ["larger"],
    causes: {
      "a MaxiCode prints at about {percent} %":
        "The carrier's square code prints at {percent} % of its fixed size, and may not scan. | Use labels of the size that the carrier asks for.",
    },
  },
  "packing-slip": broadly("This is a packing slip.", { tone: "silent" }),
  "page-cropped": broadly("Only the label prints, without the rest of the page.", { tone: "note" }),
  "page-scaled": {
    say: "The page is resized to fit the label.",
    offers: ["larger"],
    causes: {
      "printed at {percent} % {why}": "Printed at {percent} % {why}.",
      "printed at {percent} % to fit the label": "Printed at {percent} % to fit the label.",
    },
  },
  "too-small": {
    say: "The page would be too small to read. | Use larger labels.",
    offers: ["larger"],
    causes: {
      "the page would print at {percent} %":
        "The page would print at {percent} %, which is too small to read. | Use larger labels, or print only a part of it.",
    },
  },
  "page-split": broadly("The page holds several labels, which print one by one.", {
    tone: "silent",
  }),
  "picture-cleaned": {
    say: "The picture was cleaned.",
    causes: { "the picture was{steps}": "The picture was{steps}." },
  },
  "picture-lost": always(
    "A picture in the document is damaged or too large, so a label may lack it. | Look at the labels, or download the document again.",
  ),
  "symbol-cramped": broadly(
    "A barcode is very small on this label, and may not scan. | Try it, or use larger labels.",
    { offers: ["larger"] },
  ),
  "symbol-not-repaired": {
    say: "A barcode could not be sharpened, and may not scan. | Try it before you send it off.",
    causes: {
      "{barcode} {why}, so it prints as it is":
        "A barcode could not be sharpened, and may not scan. | The {barcode} {why}. Try it before you use the label.",
    },
  },
  "symbol-repaired": broadly("A barcode was sharpened.", { tone: "silent" }),

  "escpos-characters": broadly(
    "Some letters of the receipt would print wrongly. | Set the till to the character set Windows-1252, or to the Windows one for your language.",
    {
      causes: {
        "the job does not say whose two-byte text":
          "Some letters of the receipt may print wrongly. | Set the till to Unicode, or to print its text as a picture.",
      },
    },
  ),
  "escpos-command": broadly(
    "A part of the receipt is not understood. | Set the till to an Epson receipt printer.",
  ),
  "escpos-device": broadly("The till asks for something that this printer does not have.", {
    causes: {
      "the job sounds a buzzer": "The till sounds a buzzer, which is left out.",
      "the job opens a cash drawer": "The till opens a cash drawer, but this printer has none.",
      "the job only opens a cash drawer":
        "The till opens a cash drawer, but this printer has none. | Choose the printer with the drawer.",
    },
  }),
  "escpos-missing": always(
    "The receipt needs a logo that only the till's old printer has. | Set the till to send its logo with each receipt, or to print none.",
  ),
  "zpl-changed": {
    say: "A layout or a logo that this job uses has changed since the job was sent. | Send the job again from its program.",
    causes: {
      "the job recalls {name}":
        "{name} was stored after this job was sent. | Send the job again from its program.",
    },
  },
  "zpl-characters": broadly(`Some letters in the file may print wrongly. | ${ASK_FOR_PDF}`),
  "zpl-command": broadly(
    `A part of the file is not understood, so something may be missing. | ${ASK_FOR_PDF}`,
    {
      causes: {
        "{} is for an RFID tag":
          "The file also writes an RFID tag, which this printer does not do.",
      },
    },
  ),
  "zpl-data": `A barcode or a picture in the file is faulty, and prints changed. | ${ASK_FOR_PDF}`,
  "zpl-font": broadly(
    "The file uses a font or a sign that only its own printer has. | Look at the preview.",
  ),
  "zpl-missing": broadly(
    "The file needs a logo or a layout that it does not contain. | Ask for the label as a PDF.",
  ),
  "zpl-stored": always(
    "This file has no label. It stores or deletes layouts or logos for later ones.",
  ),
  "zpl-overflow": {
    say: "A text in the file is too long for its place. | Look at the preview.",
    causes: {
      "{text} does not fit its block": "{text} is too long for its place. | Look at the preview.",
    },
  },
  "zpl-resolution": {
    say: "The file seems to be made for a printer with another resolution.",
    buttons: REDRAW,
    causes: {
      "the ZPL is too large for": {
        say: "The file was made for a finer printer, and is resized for this one.",
        tone: "note",
      },
      "the ZPL seems to be written for {} dpi, so this {} dpi printer prints it at {percent} %":
        "The file was made for another printer, and would print at {percent} % of its size.",
    },
  },
  "zpl-symbol-spoilt": {
    say: "A barcode in the file is covered or cut off, and would not scan.",
    causes: {
      "the {} {code} does not read back":
        "The barcode {code} is covered or cut off in the file itself, and would not scan. | Ask for the label again.",
    },
  },
  "zpl-unended": always(
    "The file is damaged, and two labels would print on one. | Ask for it again.",
  ),
  "zpl-symbology": always(
    "The file has a kind of barcode that cannot be drawn here. | Ask for the label as a PDF.",
  ),
};
