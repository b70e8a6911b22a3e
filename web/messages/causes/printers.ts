/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { ASK_FOR_HELP, Catalogue, PRINTERS, always, broadly } from "../catalogue";

const CHECK_SIZE = "Set the size of the labels that are loaded.";

export const PRINTING: Catalogue = {
  "ink-cut-off": {
    say: "A part lies beyond the label's edge, and is cut off. | Check the size of the labels.",
    offers: ["larger"],
    causes: {
      "offset-x or offset-y moves ink": {
        say: "The printer is set to move the print so far that a part is cut off. | Move it less.",
        offers: [PRINTERS],
      },
      "{text} runs over the label's edge, where a Zebra heaps up":
        "{text} runs over the label's edge, and is moved onto the label.",
      "the ZPL reaches beyond the label": {
        say: "The file was made for larger labels, so a part would be cut off.",
        buttons: ["Shrink it to fit"],
      },
    },
  },
  "label-too-wide": {
    say: "The labels side by side are wider than the printer. | Check their size and their number.",
    offers: [PRINTERS],
    causes: {
      "{count} labels across take {need} mm, but the head covers {has} mm":
        "{count} labels side by side take {need} mm, and the printer prints {has} mm. | Check the size of one label.",
    },
  },
  "media-size": {
    say: `This printer cannot take labels of that size. | ${CHECK_SIZE}`,
    offers: [PRINTERS],
    causes: {
      "the media is {width} mm wide, but {} takes at most {most} mm": `The labels are set to {width} mm wide, and this printer takes at most {most} mm. | ${CHECK_SIZE}`,
      "the media is {length} mm long, but the limit on this printer is {most} mm": `The labels are set to {length} mm long, and this printer takes at most {most} mm. | ${CHECK_SIZE}`,
      "{} takes tapes of {widths} mm, and none of {width} mm":
        "This printer takes tapes of {widths} mm, and none of {width} mm. | Choose the width on the cassette.",
      "Brother has no roll of {roll}":
        "Brother has no roll of {size:roll}. | Choose the roll by the number on its box.",
      "{} does not take the red and black roll":
        "This printer does not take the red and black roll. | Load another.",
      "{} cuts no piece shorter than {least} mm":
        "This printer cuts no piece shorter than {least} mm. | Set a longer label.",
    },
  },
  "no-journal": broadly(
    `Jobs cannot be recorded, so a label could print twice after a fault. | ${ASK_FOR_HELP}`,
  ),
  "not-confirmed":
    "The printer has not confirmed every label. | Look at them before you print again.",
  "one-way-address": always(
    "This printer cannot print over the connection that was chosen. | Change it to USB or a serial port.",
    { offers: [PRINTERS] },
  ),
  "not-in-time": {
    say: "The printer was not ready, so nothing was printed. | Print it again from the till.",
    causes: {
      "the printer was {state} while":
        "The printer was {state}, so nothing was printed. | Print it again from the till.",
    },
  },
  "printer-fault": {
    say: "The printer reports a fault. | Look at it.",
    causes: {
      "{}: the printer is {state}": "The printer is {state}.",
      "the printer's cover is open": "The printer is open. | Close it, and print the rest again.",
      "the printer has no tape":
        "The printer has no tape. | Load a cassette, and print the rest again.",
      "the printer has stopped":
        "The printer has stopped. | Look at its lights and its cassette, and print the rest again.",
      "the printer refuses the label": `The printer refuses the label. | ${CHECK_SIZE}`,
      "the printer fails at label after label":
        "The printer fails at label after label. | Look at its roll and its lid, and switch it off and on.",
    },
  },
  "printer-lost": broadly(
    "The connection to the printer was lost. | See which labels came out before you print again.",
  ),
  "printer-unreachable": broadly(
    "The printer does not answer. | See that it is switched on and plugged in.",
  ),
  "queue-paused": always("The printer is paused on this computer, so jobs wait.", {
    offers: [PRINTERS],
  }),
  "setting-assumed": always("The printer is taken to print without a ribbon.", {
    offers: [PRINTERS],
  }),
  "setting-ignored": broadly("This printer has no use for the setting {option}, and ignores it.", {
    tone: "note",
  }),
  "setting-limited": broadly(
    "The setting {option} is more than this printer can do, and is lowered.",
  ),
  "test-label-incomplete": broadly(
    "These labels are too small for the whole test, so a part is left off.",
  ),
  "unknown-model": {
    say: "That model of printer is not known. | Choose one from the list.",
    causes: {
      "there is no model {name}": "The model {name} is not known. | Choose one from the list.",
    },
  },
  "unreadable-stream": broadly(
    "The file was made for a printer, and is damaged or cannot be read. | Download it again, or ask for a PDF.",
  ),
  "wrong-model": {
    say: "The printer is another model than it was set up as. | Change its model.",
    offers: [PRINTERS],
    causes: {
      "the printer says that it is a {maker} {title}, whose dots":
        "The printer says that it is a {maker} {title}. | Change its model to that.",
      "the printer calls itself model number {number}, which is not known": `The printer calls itself model number {number}, which is not known. | ${ASK_FOR_HELP}`,
    },
  },
  "wrong-roll": {
    say: "The printer has another roll than this is made for. | Change the roll.",
    causes: {
      "the tape has been changed to {loaded}, which":
        "The tape has been changed to {size:loaded}. | Print again, and the label is made for that.",
      "the job is for {wanted}, but the printer has {loaded}":
        "This is made for {size:wanted}, but the printer has {size:loaded}. | Change the roll.",
    },
  },
};
