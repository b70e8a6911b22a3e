"""Product lists in the forms that spreadsheets save."""
import io
import random
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt

import judges


def product_list(count):
    """The CSV, and each row's barcode."""
    rng = random.Random(count)
    words = "Organic whole milk oat drink spaghetti tomato sauce dark chocolate green tea".split()
    lines, codes, names = ["name,size,price,barcode"], [], set()
    for row in range(count):
        body = f"952{row:09}"
        codes.append(body + judges.check_digit(body))
        name = " ".join(rng.sample(words, rng.randint(2, 5)))
        while name in names:
            name = " ".join(rng.sample(words, rng.randint(2, 5)))
        names.add(name)
        lines.append(f"{name},{rng.randint(1, 20) * 50} g,"
                     f"{rng.randint(0, 30)}.{rng.randint(10, 99)},{codes[-1]}")
    return "\n".join(lines) + "\n", codes


def xlsx(formats=None, hidden=(), **sheets):
    """`hidden` has rows' numbers and columns' letters."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, number_format in (formats or {}).items():
            sheet[cell].number_format = number_format
        for each in hidden:
            dimensions = sheet.row_dimensions if isinstance(each, int) else sheet.column_dimensions
            dimensions[each].hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xls(formats=None, hidden=(), **sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for y, row in enumerate(rows):
            for x, value in enumerate(row):
                code = (formats or {}).get(f"{chr(ord('A') + x)}{y + 1}")
                sheet.write(y, x, value, *[xlwt.easyxf(num_format_str=code)] if code else [])
        for each in hidden:
            line = sheet.row(each - 1) if isinstance(each, int) else sheet.col(ord(each) - ord("A"))
            line.hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def zipped(name, text):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, text)
    return file.getvalue()


def rezipped(archive, old, new):
    """The same workbook, with a piece of its XML replaced."""
    file = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(file, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old.encode(), new.encode()))
    return file.getvalue()


def ods(**sheets):
    def cell(value):
        if isinstance(value, str):
            return (f"<table:table-cell><office:annotation><text:p>a comment</text:p>"
                    f"</office:annotation><text:p>{escape(value)}</text:p></table:table-cell>")
        return (f'<table:table-cell office:value-type="float" office:value="{value}">'
                f"<text:p>{value:.2E}</text:p></table:table-cell>")

    rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    return zipped("content.xml", "<office:document-content>" + "".join(
        f'<table:table table:name="{name}">'
        + "".join("<table:table-row>" + "".join(map(cell, row)) + rest for row in rows)
        + f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table>'
        for name, rows in sheets.items()) + "</office:document-content>")
