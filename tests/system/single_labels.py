"""Pages with one label each, which is built to look like two, at any scale, margin and turn."""
import random

from reportlab.lib.units import mm

from label_sheets import WORDS, Sheet, design, draw_label, text
from mixed_sheets import address, code, write
from pages import pdf


def plain(rng):
    d = design(rng, height=rng.uniform(125, 200), frames=["solid", "none"])
    return d.width, d.height, lambda canvas: draw_label(canvas, d, 1)


def two_sections(rng):
    """Each has a code and as many words as an address. White, a rule or frames part them."""
    height, border = rng.uniform(70, 100), rng.choice(["white", "rule", "dashes", "frames"])
    sections = [address(rng, "Ship to:") + ["From: Example Shop, Testville"],
                ["EXAMPLE EXPRESS", "Billing: prepaid by the sender", "Contents: two cotton shirts",
                 "Reference 123456789"]]

    def drawing(canvas):
        for i, lines in enumerate(sections):
            write(canvas, 3, i * height + 8, lines, 11, 5)
            code(canvas, f"EX000000004{i}", 50, (i + 1) * height - 21, 14 + 8 * i, 0.5)
            if border == "frames":
                canvas.rect(0, -i * height * mm, 100 * mm, (2 - height) * mm)
        if border in ("rule", "dashes"):
            canvas.setDash([4, 3] if border == "dashes" else [])
            canvas.line(0, -height * mm, 100 * mm, -height * mm)

    return 100, 2 * height, drawing


def with_terms(rng):
    """A whole label, and below it small print or a stub of its own."""
    d, gap = design(rng, 98, frames=["solid", "none"]), rng.uniform(4, 30)
    lines = rng.choice([["1 OF 1"], [" ".join(rng.choices(WORDS, k=30))[:85] for _ in range(9)]])

    def drawing(canvas):
        draw_label(canvas, d, 1)
        write(canvas, 3, d.height + gap + 3, lines, 6, 3)

    return d.width, d.height + gap + 3 * len(lines) + 1, drawing


def two_like_codes(rng):
    def drawing(canvas):
        for i, words in enumerate(["Test Recipient, 22 Example Street", "Tracking number"]):
            text(canvas, 3, 8 + 75 * i, words, 12)
            code(canvas, f"EX000000004{i}", 50, 38 + 75 * i, 45, 0.5)

    return 100, 145, drawing


def address_beside_its_codes(rng):
    lines = address(rng, "From:") + [""] + address(rng, "To:")

    def drawing(canvas):
        write(canvas, 3, 10, lines, 12, 8)
        write(canvas, 82, 8, ["EXAMPLE PARCEL 48", "Standard service, 2 kg, depot 0123"], 10)
        for i in range(2):
            code(canvas, f"EX000000004{i}", 112, 37 + 40 * i, 24)

    return 148, 100, drawing


KINDS = [plain, two_sections, two_sections, with_terms, two_like_codes, address_beside_its_codes]


def sheet_with(kind, rng):
    width, height, drawing = kind(rng)
    scale, turns, most = rng.uniform(0.7, 1.6), rng.randrange(4), rng.choice([3, 15, 45])
    left, top, right, bottom = (rng.uniform(0, most) for _ in range(4))
    across, down = (scale * side for side in ((height, width) if turns % 2 else (width, height)))

    def placed(canvas):
        canvas.translate((left + across / 2) * mm, -(top + down / 2) * mm)
        canvas.rotate(90 * turns)
        canvas.scale(scale, scale)
        canvas.translate(-width / 2 * mm, height / 2 * mm)
        drawing(canvas)

    return Sheet(f"{kind.__name__} at {scale:.0%}",
                 ((left + across + right) * mm, (top + down + bottom) * mm), [placed])


def make(seed, count):
    rng = random.Random(seed)
    sheets = [sheet_with(kind, rng) for kind in (KINDS * count)[:count]]
    return sheets, pdf([sheet.draw for sheet in sheets])
