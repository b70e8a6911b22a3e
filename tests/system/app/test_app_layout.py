"""What holds for every page of the app."""
from browser import PHONE
from product import SAMPLES


UNNAMED = """return [...document.querySelectorAll("input, select, textarea, button, a")]
    .filter((e) => !e.ariaLabel && !e.labels?.[0]?.textContent)
    .filter((e) => !e.matches("button, a") || !e.textContent)
    .map((e) => e.outerHTML)"""


def test_every_page_fits_a_phone_and_names_its_controls(app, web):
    web.post("/lists", SAMPLES / "web/weekly-prices.csv", status=201)
    upload = web.post("/uploads", SAMPLES / "page.ps", status=201).json["upload"]
    app.resize(PHONE)
    for page in ("", "lists/1", f"files/{upload}/page.ps", "quick", "design/shelf", "jobs",
                 "printers", "programs", "design"):
        app.open(f"{web.url}#/{page}")
        if page not in ("quick", "jobs", "printers", "programs"):
            app.picture()
        app.settle()
        assert app.run("return document.documentElement.scrollWidth") <= PHONE[0], page
        assert app.run(UNNAMED) == [], page
    app.until(lambda: len(app.all(".tile img")) == len(web.get("/templates")["templates"]),
              "a picture of each template")
