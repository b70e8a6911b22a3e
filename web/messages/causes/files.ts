// Files, options and the server.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { ASK_FOR_HELP, Catalogue, always, broadly } from "../catalogue";

/** These have one code in an option, another in a design, and a third by themselves. */
export const VALUES = {
  "{text} is not a length": "{text} is not a length. | Type a number, such as 2.5.",
  "{text} is not a whole number of dots": "{text} is not a whole number of dots. | Round it.",
  "{text} is not a pitch": "{text} is no resolution of a printer. | Choose one from the list.",
  "{text} is not a size": "{text} is not a size of label. | Type it as 58x40mm or 4x6in.",
  "{text} is not a list of up to {} numbers":
    "{text} is not a list of numbers. | Type it as 1-4,7.",
  "{text} is not a choice": "{text} is not one of the choices. | Choose another.",
  "{text} is no currency": "{text} is not a currency. | Choose one from the list.",
  "there is no locale {text}": "Labels cannot be written in {text}. | Choose another language.",
  "{text} has no colon": "The filter {text} cannot be read. | Remove it.",
  "{text} is no layout": "{text} is no kind of in-store barcode. | Choose one from the list.",
  "{text} is too small": "{text} is too small. | Type a number above zero.",
  "{text} is negative": "{text} is below zero. | Type 0 or more.",
  "{text} is no web address": "{text} is no web address. | Type it as https://example.com.",
  "{text} is not a speed": "{text} is not a speed. | Choose one from the list.",
  "dotsnap knows no roll {text}":
    "The roll {text} is not known. | Type its size, such as 62x29mm, or the number on its box.",
};

export const FILES: Catalogue = {
  "bad-encoding": broadly(
    "The letters in this file cannot be read. | Choose the alphabet that it was saved in, or save it again as an Excel workbook.",
  ),
  "bad-option": {
    say: "A setting cannot be used. | Change it, or clear it.",
    causes: {
      ...VALUES,
      "row {row} is empty or is not there":
        "There is a correction for row {row}, which the list does not have. | Remove the correction.",
    },
  },
  "bad-settings": always(`The shop's settings are damaged. | Restore a backup. ${ASK_FOR_HELP}`),
  "bad-value": {
    say: "That cannot be used. | Check what you typed.",
    causes: {
      ...VALUES,
      "{text} is no port's number": "{text} is no port’s number. | Give each name one.",
      "port {port} is of another panel":
        "Port {port} is of another panel than those above it. | Print each panel by itself.",
      "port {port} is not on a strip that starts at port {first}":
        "Port {port} is not on a strip that starts at port {first}. | Give the first number.",
      "the ports start at {first}":
        "The ports start at {first}, so the strip would begin with empty places. | Give the number of the panel’s first port.",
      "port {port} is also in row {other}":
        "Port {port} is also in row {other}. | Does a column name the panel? If not, give each port once.",
      "{column} differs from the rows above":
        "{column} differs from the rows above, and the ports of one strip share it. | Make them the same, or print each panel by itself.",
      "{text} is no machine's address":
        "{text} is no computer’s address. | Type one like 192.168.1.20, or a whole network like 192.168.1.0/24.",
      "{text} is no web page's address":
        "{text} is no web page’s address. | Type one like shop.example.com.",
    },
  },
  cancelled: always("The job was cancelled."),
  "cannot-open": broadly("A file cannot be opened. | Choose it again."),
  "conflicting-options": {
    say: "Two settings contradict each other. | Clear one of them.",
    causes: {
      "{one} and {other} set the same thing":
        "{option:one} and {option:other} set the same thing. | Clear one of them.",
      "serial-ranges= gives every number itself":
        "Ranges of serial numbers give every number themselves. | Clear the first number, the count and the counter.",
      "a counter only goes up": "A counter only goes up. | Make the step 1 or more.",
      "the table has SSCCs of its own":
        "The list has its own pallet numbers, so copies cannot each get a new one. | Give each pallet a row.",
      "the later labels build on label {number}":
        "The later labels build on label {number}, so it must be printed with them.",
      "the printer itself numbers the labels {first} to {last}":
        "The printer itself numbers the labels {first} to {last}, so they can only be printed together.",
      "the labels {first} to {last} recall a format":
        "The labels {first} to {last} use a layout that only the printer has and that may number them, so they can only be printed together.",
      "the file goes to the printer as it is":
        "This file can only be printed whole, since it was made for the printer.",
    },
  },
  "all-blank":
    "Every label would be blank: the file has nothing dark enough to print. | Make it again, in black on white.",
  "damaged-file": broadly(
    "The file is damaged or cut short. | Download, export or save it again.",
    {
      causes: {
        "the file is empty": "The file is empty. | Download or save it again.",
        "the other program went on with a connection":
          "The other program sent this just after its settings here were changed. | Send it again.",
      },
    },
  ),
  "empty-job": {
    say: "There is nothing to print.",
    causes: {
      "the table has no rows below": "The list has headings, but no products below them.",
      "the table is empty": "The list is empty. | Export it again.",
      "the job is empty": "The file is empty. | Download or export it again.",
      "the template has nothing to fill it": "There is nothing to put on the label yet.",
      "the markup has nothing to print": "The design is empty. | Add some text or a barcode.",
      "the ZPL has no label": "The file has settings for a printer, but no label.",
    },
  },
  "empty-range": {
    say: "The pages or labels that were chosen are not there. | Choose others, or all of them.",
    causes: {
      "none of the pages asked for": {
        say: "The document does not have the pages that were chosen.",
        offers: [{ title: "Print all pages", sets: { "page-ranges": "" } }],
      },
    },
  },
  "encoding-assumed": {
    say: "The file does not say which alphabet it is in. | Look at the accents on the labels.",
    causes: {
      "the text is not UTF-8, so it is read as {alphabet}, which gives {word}": {
        say: "The file does not say which alphabet it is in. | Is {word} spelt correctly? If not, choose another alphabet.",
        offers: [{ title: "Yes, that is right", sets: { encoding: "{alphabet}" } }],
      },
    },
  },
  encrypted: {
    say: "The file is locked with a password. | Save a copy without it.",
    causes: {
      "the PDF is encrypted":
        "The PDF is locked with a password. | Open it, save a copy without the password, and print that.",
    },
  },
  "file-not-found": {
    say: "A picture or a font that the label needs is missing. | Add it to the design again.",
    causes: {
      "the image {name}": "The picture {name} is missing. | Check its name, or add it again.",
    },
  },
  "picture-elsewhere": {
    say: "A picture is in a folder that cannot be used.",
    causes: {
      "a field may name only a picture that is beside the list or installed, and {name}":
        "The picture {name} is in a folder that cannot be used. | Give only its name.",
    },
  },
  "file-not-installed": {
    say: "A picture or a font that the label needs is missing. | Add it to the design again.",
    causes: { "the {kind} {name} is not installed": "The {kind} {name} is missing." },
  },
  "ignored-option": always("A setting is not known, and is ignored.", { tone: "note" }),
  limit: {
    say: "This is more than can be printed at once. | Make it smaller, or print it in parts.",
    causes: {
      "the label would be {length} mm long, but this printer's limit is {most} mm":
        "The label would be {length} mm long, and this printer prints at most {most} mm. | Put less on it.",
      "the label would be over the limit of {most} mm":
        "The label would be longer than {most} mm. | Put less on it.",
      "the backup is over the app's limit of {most} MB":
        "The backup would be larger than {most} MB. | Delete some lists first.",
      "the job has more than {most} labels":
        "The file asks for more than {most} labels. | Print fewer at a time.",
    },
  },
  "raw-file": always("This file was made for the printer, and is sent to it as it is."),
  "raw-preview": broadly(
    "This file was made for the printer, so it cannot be shown here. | It prints as it is.",
    {
      causes: {
        "a preview lacks what only":
          "The printer may add a logo or letters that cannot be shown here.",
      },
    },
  ),
  "split-value": always("A setting has a space where none can be. | Type it again."),
  strict: always("This is set to print only if there are no warnings. | Mend those first.", {
    buttons: ["Print it anyway"],
  }),
  summary: broadly("The list has been checked.", { tone: "silent" }),
  system: {
    say: "Something went wrong on the computer that prints. | Try again. If it goes on, ask whoever looks after that computer.",
    causes: {
      "cannot listen there: {reason}":
        "Its port cannot be used: {reason}. | Choose another port under More, or close the program that has this one.",
      "cannot reach the CUPS server": `The computer's printing service is not running. | ${ASK_FOR_HELP}`,
      "nothing was restored, as {} cannot be written": `Nothing was restored, since the shop's files cannot be written. | ${ASK_FOR_HELP}`,
      "CUPS did not set up the printer":
        "The printer could not be set up. | Check its address, and try again. If it goes on, ask whoever looks after this computer.",
      "CUPS did not take the job": "The printer did not take the job. | Try again.",
      "PDF and PostScript need": `The part that reads PDFs, Ghostscript, is not installed. | ${ASK_FOR_HELP}`,
      "scans and photographs need": `The part that cleans scans, Leptonica, is not installed. | ${ASK_FOR_HELP}`,
    },
  },
  "unknown-format": {
    say: "This kind of file cannot be printed. | Save it as a PDF, a picture or an Excel workbook.",
    causes: {
      "the file is of no kind":
        "This kind of file cannot be printed. | Save it as a PDF, a picture or an Excel workbook.",
      "the file is {kind}; open it in its program":
        "This is {kind}, which cannot be printed here. | Open it in its own program, and save it as a PDF or an Excel workbook.",
      "it is no design that":
        "This file is no design. | Choose one that was exported from dotsnap.",
      "it is no TrueType": "This file is no font. | Choose a TrueType or OpenType file.",
      "this zip file is no XLSX":
        "This is no spreadsheet or PDF. | Open it in its own program, and save it as a PDF or an Excel workbook.",
      "this Office file has a password":
        "This Office file has a password, or is no spreadsheet. | Save it as an Excel workbook without a password, or as a PDF.",
    },
  },
  "unknown-option": broadly("A setting is not known. | Reload the page, and try again."),
  "unknown-template": {
    say: "That design is no longer there. | Choose another.",
    causes: {
      "there is no template {name}": "The design {name} is no longer there. | Choose another.",
      "the JSON has a list inside its rows": "This looks like an order, with a list of items.",
    },
  },
  usage: {
    say: "The printer is not set up for this. | Check it under Printers.",
    causes: {
      "there is no queue {name}": "The printer {name} has been removed. | Choose another.",
      "{} is no address and port": "That is no port. | Type a number from 1024 to 65535.",
      "there is no default queue": "No printer is chosen.",
    },
  },
  "wrong-language": {
    say: "This file was made for another kind of printer.",
    causes: {
      "the file is a job in {}, but this printer speaks":
        "This file was made for another kind of printer. | Choose that printer, or ask for the label as a PDF.",
    },
  },

  "bad-backup": "That backup cannot be restored. | Choose another.",
  "bad-request": {
    say: "The page sent something that was not understood. | Reload it, and try again.",
    causes: {
      "the hook has no template": "No design is chosen. | Choose the one that it fills.",
      "the request {text} is faulty JSON":
        "The program sent {text}, which is not valid JSON. | It must put double quotes around each name and text, and close each bracket once.",
      "the request is neither JSON nor a form":
        "What the program sent cannot be read. | Have it send JSON or a form, as Unicode text.",
      "{} must be a number from {least} to {most}":
        "One of the numbers cannot be used. | Give one from {least} to {most}.",
      "keep_days must be a whole number": "The days to keep files must be a whole number.",
    },
  },
  busy: broadly("The computer that prints is busy. | Try again in a moment.", {
    causes: {
      "{count} jobs are waiting for the printer":
        "{count} jobs were waiting for the printer already. | See that it is ready, and send this one again.",
    },
  }),
  conflict: {
    say: "This has changed meanwhile. | Reload the page, and look at it again.",
    causes: {
      "CUPS no longer has the job": "The job has ended, so there is nothing to cancel.",
      "the template {} has that title": "Another design has this title. | Choose another.",
      "CUPS did not cancel": "The job could not be cancelled. | It may have ended already.",
    },
  },
  forbidden: {
    say: `That is not allowed from here. | ${ASK_FOR_HELP}`,
    causes: {
      "the shop's settings cannot be stored": `The settings cannot be saved on the computer that prints. | ${ASK_FOR_HELP}`,
      "CUPS does not let the user {} set up printers": `Printers cannot be set up from here. | ${ASK_FOR_HELP}`,
      "the job is in {language}, which could change":
        "The job is in {language}, the printer’s own language, which could change its settings. | If you trust the program, let such jobs through under Other programs: Change, then More.",
      "the server cannot change": `Designs cannot be saved on the computer that prints. | ${ASK_FOR_HELP}`,
    },
  },
  "bad-folder": {
    say: "That folder cannot be watched. | Choose another name.",
    causes: {
      "the app can only watch a folder in {parent}":
        "Only a folder in “{parent}”, on the computer that prints, can be watched. | Give a plain name such as labels, without a drive or slashes.",
      "{} is watched already":
        "That folder is watched already. | Choose another name, or remove the program that has it.",
      "{} holds dotsnap's own files":
        "That folder is among dotsnap’s own files. | Choose another name.",
      "{} is a part of another watched folder":
        "That is a part of another watched folder, whose files would print twice. | Choose another name.",
      "the server cannot read and change {} ({cause})": `dotsnap cannot use that folder: {cause}. | ${ASK_FOR_HELP}`,
      "the server cannot work in": `dotsnap may not write in that folder. | ${ASK_FOR_HELP}`,
    },
  },
  "bad-header": "The file asks for something that only BarTender can do.",
  "doubtful-export":
    "The file may be the wrong export, or only a part. | If it is right, give it to the list yourself.",
  "missing-value": "The program did not send a value that the label needs.",
  "not-a-list": always("The first row of this file has no headings such as Name or Price."),
  "not-found": "That is no longer there. | It may have been deleted.",
  stale: "Someone else has changed this meanwhile. | Look at it again.",
  "too-large": {
    say: "The file is too large. | Print it in parts.",
    causes: {
      "the body is over the limit of {most} {unit}":
        "The file is larger than {most} {unit}. | Print it in parts.",
    },
  },
  "too-often": "There have been too many wrong passwords. | Wait a minute, and try again.",
  unauthorized: {
    say: "You are signed out. | Sign in again.",
    causes: { "this server has a password": "You are signed out. | Sign in again." },
  },
};
