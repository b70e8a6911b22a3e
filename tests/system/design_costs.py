"""For tests/bench: what the new picture costs while an element of a design is dragged."""
from cups_server import Server
from list_costs import cpu_seconds
from product import SAMPLES
from tables import product_list
from web_server import WebServer

ROUNDS, TURNS = 5, 60


def costs(web, *acts):
    """Milliseconds of CPU for each. They take turns, to share any noise."""
    for act in acts:
        act(0)
    rounds = [[cpu_seconds(web, lambda: [act(each * TURNS + turn + 1) for turn in range(TURNS)])
               for act in acts] for each in range(ROUNDS)]
    return [1000 * sum(spent) / (ROUNDS * TURNS) for spent in zip(*rounds)]


def report(title, ours, theirs, target):
    print(f"{title}: {ours:.1f} ms of CPU against {theirs:.1f} ms; {ours / theirs:.2f} times  "
          f"target {target}: {'met' if ours <= target * theirs else 'MISSED'}")


def drag():
    with Server() as cups, WebServer(cups) as web:
        options = {"printer": cups.queue("zpl-203", "PageSize=58x40mm").name, "currency": "EUR"}
        short, long = (web.post("/lists", product_list(count)[0], status=201).json["id"]
                       for count in (1, 10000))
        design = web.post("/design", {"markup": (SAMPLES / "templates/shelf.label").read_text(),
                                      "options": options, "edits": [{"op": "plain"}]}).json
        (price,) = [each for each in design["elements"] if each["tag"] == "price"]

        def dragging(**order):
            return lambda turn: web.post("/design", {
                "markup": design["markup"], "options": options, **order,
                "edits": [{"op": "place", "id": price["id"], "x": price["box"]["x"] - turn / 200,
                           "y": price["box"]["y"]}]})

        def preview_row(turn):
            web.post("/preview", list=long, row=2 + turn, format="json", **options)

        def preview_sample(turn):
            web.post("/preview", template="shelf", sample="on", format="json",
                     field_sku=turn, **options)

        in_long, in_short, planned = costs(web, dragging(list=long), dragging(list=short),
                                           preview_row)
        report("a drag in 10,000 rows, against a preview of a planned row", in_long, planned, 2)
        report("  against a drag in one row", in_long, in_short, 1.2)
        report("a drag with the sample, against a preview of a new label",
               *costs(web, dragging(), preview_sample), 2)
