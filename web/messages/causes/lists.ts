// Spreadsheets: their columns, rows and cells.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { ASK_FOR_HELP, Catalogue, always, broadly } from "../catalogue";

const PER_WEIGHT = [
  { title: "Prices are per kg", sets: { "unit-price-per": "kg" } },
  { title: "Per 100 g", sets: { "unit-price-per": "100g" } },
  { title: "Per lb", sets: { "unit-price-per": "lb" } },
];
const DAY_OR_MONTH = "Choose the country whose dates these are, or write it as 2026-12-25.";

export const COLUMNS: Catalogue = {
  "address-list": always("This looks like a list of addresses, and the design is for products."),
  "ambiguous-column": {
    say: "Two columns could have the {field}. | Which should print?",
    causes: {
      "both {one} ({} filled) and {other} ({} filled) could be the {name}":
        "Both {one} and {other} could be the {field:name}. | Which should print?",
      "{column} has the {name}, and was left out of an earlier file":
        "The column {column} was left out of an earlier file. | Should the labels of this one use it?",
      "{column} could be the {name}, and was not there when you chose":
        "The new column {column} could be the {field:name}. | Which should print?",
    },
  },
  "column-unused": {
    say: "A column seems to belong on the label, and does not print.",
    causes: {
      '{column} may be for "{what}", and does not print':
        "The column {column} may be for “{what}”, and does not print. | Should it?",
      "the rows differ in {column}, which the design does not show":
        "The design does not show {column}, so the labels are all alike. | Choose another design, or look under Columns.",
      "the label has the ingredients, and leaves off the allergens in {column}":
        "The label has the ingredients, but leaves off the allergens in {column}. | Choose a design that shows them.",
      "{column} has QR codes, and this template prints none": {
        say: "The column {column} has QR codes, and this design prints none.",
        buttons: ["Print the words beside their codes"],
      },
      "{column} has dates, and this template prints none": {
        say: "The column {column} has dates, and this design prints none.",
        buttons: ["Print each column as a line"],
      },
      "the label has the price, and leaves off the deposit in {column}":
        "The label has the price, but leaves off the deposit in {column}.",
      "{column} is not on the strip": "The column {column} is not on the strip.",
      "the label leaves off the allergens in {column}":
        "The label leaves off the allergens in {column}. | Keep only the columns that should print, or choose a design that shows them.",
      "{column} says {note} in row {row}, and does not print; {advice}":
        "In row {row}, {column} says {note}, which does not print. | In your spreadsheet, {advice}.",
    },
  },
  "fallback-suggested": always("Most products have no barcode, but they have item numbers."),
  "first-row": {
    say: "The list's first row may be a heading.",
    causes: {
      "the list starts with {words}, which may be a heading":
        "The list starts with {words}. | Is that a heading, or should it print?",
      "every row is a label, and so is the first, {words}": {
        say: "Every row is a label, and so is the first, {words}.",
        buttons: ["The first row is a heading"],
      },
      "{words} is taken for a heading": "{words} is taken for a heading, and does not print.",
    },
  },
  "missing-column": {
    say: "No column has the {field}.",
    causes: {
      "{}; say which column is which": "No heading says which column has the products' names.",
      "{columns} is a cost, a price before tax or a unit price":
        "No column has the shelf price. | {columns} is a cost, a price before tax or a unit price.",
      "no heading plainly stands for the price, though {columns} may":
        "No heading plainly says “Price”. | Is it {columns}?",
      "row {row} says that the prices are before tax":
        "Row {row} says that the prices are before tax. | Export them with tax, or choose what to print.",
      "{column} has the deposit in it":
        "{column} includes the deposit, which the label would add again.",
      "several columns could have the words": "Several columns could have the words. | Choose one.",
      "{column} may have the numbers of the ports":
        "{column} may have the numbers of the ports. | Say whether it does.",
      "{column} may have the diameters of the cables": {
        say: "{column} may have the diameters of the cables. | Say whether it does.",
        buttons: ["These are the diameters", "They are not"],
      },
      "{column} may tell the panels apart": {
        say: "{column} may tell the panels apart. | Should each get a strip of its own?",
        buttons: ["A strip for each", "One strip"],
      },
      "{column} may have the names of the ports": {
        say: "{column} may have the names of the ports. | If not, each row gives a numbered strip.",
        buttons: ["Print these names", "Print only numbers"],
      },
      "{column} has one name in some rows and several in others": {
        say: "{column} has one name in some rows and several in others. | If each row is a panel, add a column “Ports” with how many it has.",
        buttons: ["Each row is a port"],
      },
      "the address has no street": "The address has no street. | Fill it in.",
      "no column fills {}; give barcode-fallback=": "The list has no column of item numbers.",
    },
  },
  "no-price-column": {
    say: "No column is headed as a price, so the labels would have none.",
    causes: {
      "the list has QR codes and no prices":
        "The list has QR codes and no prices, and this design prints no QR code.",
      "the list has only words": {
        say: "The list has only words, so the labels would have no price.",
        offers: [{ title: "Print just the words", sets: { template: "line" } }],
      },
      "{}, so the labels would have no price":
        "No column is headed as a price, so the labels would have none.",
    },
  },
  "other-sheets": {
    say: "The workbook has more worksheets than this one.",
    tone: "note",
    causes: { "only the sheet {name} is printed": "Only the worksheet {name} prints." },
  },
  "remembered-answer": {
    say: "The columns are used as you answered before.",
    causes: {
      "no column is the {name}, as was answered":
        "No column is the {field:name}, as you answered before.",
      "{column} is the {name}, as was answered":
        "{column} is the {field:name}, as you answered before.",
    },
  },
  "sale-unused": {
    say: "A column may have sale prices or discounts, and the labels leave it out.",
    causes: {
      "{column} may be a discount that is still to come off the prices; if it is an amount, give column-discount_amount={letter}":
        {
          say: "{column} may be a discount. | Is it still to come off the prices?",
          buttons: ["Yes, it is in per cent", "No, leave it out"],
          offers: [
            { title: "Yes, it is an amount", sets: { "column-discount_amount": "{letter}" } },
          ],
        },
      "the field {name} changes a price only":
        "The label would leave out the {field:name}. | Give the price that shoppers pay, or print from a spreadsheet.",
      "{column} may hold the {what}, but the labels leave it out":
        "{column} may be the {what}, and the labels leave it out. | Do shoppers get it?",
    },
  },
  "size-from-name": always(
    "No column has the sizes, so unit prices go by the size at the end of each name.",
  ),
  "unknown-column": {
    say: "A column that was chosen is not in this list. | Choose another.",
    causes: {
      "the table has no column {name}": "The list has no column {name}. | Choose another.",
    },
  },
  "unknown-sheet": {
    say: "That worksheet is not in this workbook.",
    offers: [{ title: "Use the first worksheet", sets: { sheet: "" } }],
    causes: { "there is no sheet {name}": "This workbook has no worksheet {name}." },
  },
};

export const ROWS: Catalogue = {
  "address-incomplete": {
    say: "The address lacks its town or its postcode. | Fill it in.",
    causes: { "the address has no {part}": "The address has no {field:part}. | Fill it in." },
  },
  "allergens-unknown": always(
    "Allergens cannot be found in the language of these ingredients. | List them all in a column or field named “Allergens”, or write “none” there.",
  ),
  "bad-json": broadly("The file has a fault in it, so rows may be missing. | Export it again."),
  "bad-rows": {
    say: "Some rows cannot be printed. | Correct them first.",
    causes: {
      "{bad} of {all} rows cannot be printed, so none was: {rows}; correct {them}":
        "{bad} of {all} rows cannot be printed: {rows}. | Correct {them} first.",
    },
  },
  "barcode-shared": {
    say: "One barcode has two prices, and a till rings only one. | Correct the barcode or the price.",
    causes: {
      "row {row} has the same barcode and another price":
        "Row {row} has the same barcode and another price, and a till rings only one. | Correct the barcode or the price.",
    },
  },
  "code-repeated": {
    say: "Two rows have the same code, so their labels would scan alike.",
    causes: {
      "{code} is in row {row} too":
        "{code} is in row {row} too, so both labels would scan alike. | Give each its own code.",
    },
  },
  "empty-row": always("There is neither a name nor a barcode. | Fill one in."),
  "labels-alike": {
    say: "Two labels would read alike, though their products differ.",
    causes: {
      "{name} would read like row {row}, which has another {what}; tell them apart, as by printing {column}":
        "{name} would read like row {row}, which has another {what}. | Printing {column} would tell them apart.",
      "{name} would read like row {row}, which has another {what}; {advice}":
        "{name} would read like row {row}, which has another {what}. | To tell them apart, {advice}.",
    },
  },
  "no-barcode": always("There is no barcode."),
  "no-copies": always("It has 0 copies, so it does not print."),
  "no-name": always("There is no name."),
  "no-row-picked": {
    say: "No row is left to print. | Remove a filter, or tick other rows.",
    causes: { "the workbook hides every row": "The workbook hides every row." },
  },
  "open-quote": broadly(
    "A stray quotation mark has joined several rows. | Remove it, or save the list as an Excel workbook.",
  ),
  "row-is-hidden": always("Left out, since the workbook hides it."),
  "row-is-note": always("Left out, since it looks like a heading or a note."),
  "row-is-part": always("Left out, since it is the parent or a part of another product."),
  "row-is-total": always("Left out, since it is a total."),
  "shifted-row": {
    say: "A comma seems to have split a cell in two. | Save the list as an Excel workbook.",
    causes: {
      "its price {price} and the next cell, {next}": {
        say: "The price {price} and the next cell, {next}, look like one price split at its comma. | Correct the price.",
        buttons: ["The price is right"],
      },
      "it has {cells} cells":
        "The row has {cells} cells, which is more than the others. | A comma may have split one. Save the list as an Excel workbook.",
    },
  },

  "bad-shelf": always(
    `The record of which labels were printed is damaged. | Restore a backup. ${ASK_FOR_HELP}`,
  ),
  "shelf-forgotten": always("That job is too old to print again. | Print from the list instead."),
  "labels-due": always("Only the labels that are due now are counted.", { tone: "note" }),
  untracked: {
    say: "These labels cannot be remembered, so they print every time.",
    causes: {
      "{count} row{} no barcode, SKU or product's name":
        "Rows with no barcode, item number or name cannot be remembered, and print every time. This list has {count}.",
    },
  },
};

export const CELLS: Catalogue = {
  "ambiguous-price": {
    say: "A price can be read in two ways. | Correct it.",
    causes: {
      "the price {price} could have decimals or thousands":
        "The price {price} could have decimals or thousands. | Choose the country whose prices these are.",
      "the sale price {sale} may be for one or for {count}":
        "The sale price {sale} may be for one or for {count}. | Type the number too, as in {count}/5.00.",
      "the sale price {sale} is above the regular one, {price}": {
        say: "The sale price {sale} is above the regular price, {price}. | Correct one of them.",
        buttons: ["Leave out all sale prices"],
      },
      "the discount {discount} is not clear":
        "The discount {discount} could be an amount or per cent. | Type it as 10%, or with the currency's sign.",
    },
  },
  "bad-copies": {
    say: "The number of copies cannot be read. | Type a whole number.",
    buttons: ["Print one of each"],
    causes: {
      "copies {copies}{} is not a whole number from 0 to {most}":
        "{copies} is not a number of copies. | Type a whole number from 0 to {most}.",
    },
  },
  "bad-date": {
    say: "A date cannot be read. | Write it as 2026-12-25.",
    causes: {
      "the date's format": "The design has a way of writing a date that is not known.",
      "the date's offset": "The design adds something to a date that is no number of days.",
    },
  },
  "bad-date-cell": {
    say: "A date cannot be read. | Write it as 2026-12-25.",
    causes: {
      "a GS1 barcode has two digits for a year, and {year} would":
        "The barcode has two digits for a year, so {year} would be read in another century. | Give a date within 50 years, or none.",
      "the date {date} may have its year first":
        "The date {date} may have its year first or last. | Write it as 2026-12-25.",
      "the date {date} could have its day or its month first": `The date {date} could have its day or its month first. | ${DAY_OR_MONTH}`,
      "the date {date} has its day and month in another order": `The date {date} has its day and month the other way round from your country's. | ${DAY_OR_MONTH}`,
    },
  },
  "bad-price": {
    say: "A price cannot be read. | Type only the amount, such as 1.99.",
    causes: {
      "{text} is not a price": "{text} is not a price. | Type only the amount, such as 1.99.",
    },
  },
  "before-tax": always("The price does not include tax. | Export the prices with tax.", {
    buttons: ["Print the prices as they are"],
  }),
  "by-weight": {
    say: "It is sold by weight, and the list does not say by which.",
    causes: {
      "it is sold by the market's usual weight": "Sold by weight.",
      "it is sold by weight, and the table does not say": {
        say: "It is sold by weight, and the list does not say by which.",
        offers: PER_WEIGHT,
      },
      "it is sold by weight, and its price may or may not be for its size, {size}": {
        say: "It is sold by weight, and its price may or may not be for its size, {size}.",
        offers: PER_WEIGHT,
      },
    },
  },
  "cell-error": {
    say: "A formula has no result. | Open the workbook, and save it again.",
    causes: {
      "a cell shows the spreadsheet's error {error}":
        "A cell shows the error {error}. | Correct its formula, or type its value here.",
    },
  },
  "date-passed": {
    say: "The date has passed. | Check it.",
    causes: { "the date {date} has passed": "The date {date} has passed. | Check it." },
  },
  "lost-digits": {
    say: "The spreadsheet has lost digits of a barcode. | Type it again from the product.",
    causes: {
      "the barcode {code} has lost digits":
        "The spreadsheet has shortened the barcode to {code}. | Type it again from the product, or format the column as Text and export it anew.",
    },
  },
  "no-price": {
    say: "There is no price.",
    causes: {
      "it has no price": "There is no price.",
      "{some} of {all} rows have no price ({rows})":
        "{some} of {all} rows have no price: {rows}. | Fill them in, or choose another column for the price.",
    },
  },
  "no-tax-rate": {
    say: "An item has no rate of tax, so its amount is listed apart.",
    causes: {
      "item {item} has no rate of tax":
        "Item {item} has no rate of tax, so its amount is listed apart.",
    },
  },
  "offer-dearer": "The offer is no cheaper than the ordinary price. | Check both.",
  "offer-ended": "The offer has ended. | Check its price and its date.",
  "price-rounded": "The price has too many decimals, and is rounded.",
  "sale-date": {
    say: "The sale's date cannot be read. | Write it as 2026-12-25.",
    causes: {
      "the sale's date {date} could have its day or its month first": `The sale's date {date} could have its day or its month first. | ${DAY_OR_MONTH}`,
    },
  },
  "sale-price": always("Prints at its sale price."),
  "total-differs": "The total does not follow from the items. | Check the order.",
  "total-unknown": "The order has no total, and it cannot be worked out. | Add the total.",
  "unit-price-differs": {
    say: "The unit price does not follow from the price and the size. | Correct one of the three.",
    causes: {
      "the unit price is given as {given}, but the price and the size make it {ours}": {
        say: "The unit price is given as {given}, but the price and the size make it {ours}. | Correct one of the three.",
        buttons: ["Work out all unit prices"],
      },
    },
  },
  "unreadable-size": {
    say: "The size cannot be read. | Type it as 500 g, 6 x 0.33 l or 10 pcs.",
    causes: {
      "the unit price is left off, since the size {size} cannot be read":
        "The size {size} cannot be read, so the label has no unit price. | Type it as 500 g, 6 x 0.33 l or 10 pcs.",
    },
  },
  "wrong-currency": {
    say: "A price is in another currency than the others. | Correct it, or change the currency.",
    causes: {
      "the price {price} is not in the job's currency, {ours}":
        "The price {price} is not in {ours}. | Correct it, or change the currency.",
      "the table says {theirs}, which is not {} currency, {ours}":
        "The list says {theirs}, but prices are in {ours}. | Correct it, or change the currency.",
    },
  },
  "zero-price": always("The price is zero. | Type the right price."),
  "zeros-restored": always("The barcode had lost the zeros at its start, which are put back."),
};
