"""The page of settings: the country, remembered answers, passwords and backups."""
import pytest

from browser import DESK, PHONE, Browser

FULL, PRINT = "seven green teas", "only to print"
TWO_PRICES = "Name,Price,Retail price\nTea,1.00,2.00\n"


@pytest.fixture
def settings(app, web):
    app.open(web.url + "#/settings")
    app.settle()
    return app


def chosen(app, name):
    return app.run("return arguments[0].selectedOptions[0].text", app.find(name, "select"))


def test_on_a_slow_link_no_change_undoes_another(settings, web):
    settings.driver.set_network_conditions(latency=400, throughput=10 << 20)
    try:
        settings.choose("Country", "Switzerland")
        web.call("PATCH", "/settings", {"unit-price-per": "100g", "copies": "2"})
        settings.choose("Language of labels", "French")
        settings.choose("Currency", "Euro")
        settings.see("Saved.")
    finally:
        settings.driver.delete_network_conditions()
    assert web.get("/settings") == {"locale": "fr_CH", "currency": "EUR", "unit-price-per": "100g",
                                    "copies": "2"}
    settings.driver.refresh()
    assert chosen(settings, "Language of labels") == "French"
    settings.click("Remove")
    settings.until(lambda: "copies" not in web.get("/settings"))


def test_a_save_that_fails_is_shown_and_leaves_what_is_in_force(settings, web):
    settings.choose("Country", "Germany")
    settings.see("Saved.")
    settings.run("""const real = fetch; window.fetch = (url, call) =>
        call.method === "PATCH" ? Promise.reject(new Error()) : real(url, call)""")
    settings.choose("Country", "Japan")
    settings.see("does not answer")
    assert chosen(settings, "Country") == "Germany" and "Saved." not in settings.text()
    assert web.get("/settings") == {"locale": "de_DE", "currency": "EUR"}


@pytest.mark.parametrize("size", [DESK, PHONE], ids=["desk", "phone"])
def test_a_backup_brings_back_what_was_forgotten(app, web, size, tmp_path):
    web.post("/lists", TWO_PRICES, status=201, title="Week 12")
    web.call("PATCH", "/lists/1", {"options": {"column-price": "C"}})
    app.resize(size)
    app.open(web.url + "#/settings")
    app.see("Price: the column “Retail price”")
    app.click("Download a backup")
    (saved,) = app.until(lambda: list(app.downloads.glob("dotsnap backup*.zip")))
    backup = tmp_path / "shop.zip"
    backup.write_bytes(saved.read_bytes())
    saved.unlink()
    app.click("Forget")
    app.see("Nothing is remembered yet")

    (tmp_path / "other.zip").write_text("no backup")
    app.give("Restore a backup", tmp_path / "other.zip")
    app.see("is no backup")
    app.give("Restore a backup", backup)
    app.see("your 1 list")
    assert "Week 12" in app.text()
    app.click("Keep what I have")
    assert web.get("/answers")["answers"] == []
    app.give("Restore a backup", backup)
    app.click("Restore it")
    app.see("Price: the column “Retail price”")
    assert app.run("return document.documentElement.scrollWidth") <= size[0]


def test_damaged_settings_are_mended_from_a_backup(app, web, tmp_path):
    web.call("PUT", "/settings", {"locale": "de_DE"})
    (tmp_path / "shop.zip").write_bytes(web.call("GET", "/backup").data)
    web.store.write_text("{")
    app.open(web.url + "#/settings")
    app.see("settings are damaged")
    app.give("Restore a backup", tmp_path / "shop.zip")
    app.click("Restore it")
    assert chosen(app, "Country") == "Germany"


def type_new(app, password, again=None):
    app.type("New password", password, "")
    app.type("New password, again", again or password)


def test_the_owner_sets_two_passwords_and_a_clerk_only_prints(settings, web, tmp_path):
    settings.click("Set the password for everything")
    type_new(settings, FULL, "a slip of the finger")
    settings.see("not the same")
    type_new(settings, FULL)
    settings.click("Set the password for printing only")
    type_new(settings, PRINT)
    settings.find("Remove the password for printing only")

    with Browser(tmp_path) as clerk:
        clerk.resize(PHONE)
        clerk.open(web.url + "#/settings")
        clerk.see("Sign in")
        clerk.press("a wrong one\n")
        clerk.see("wrong")
        clerk.press(PRINT + "\n")
        clerk.see("for printing only")
        assert "Backup" not in clerk.text() and not clerk.all("nav a[href='#/settings']")
        clerk.click("dotsnap")
        (tmp_path / "a.csv").write_text("Name,Price\nTea,1.00\nJam,2.00\n")
        clerk.see("is not kept as a list")
        clerk.give("Choose a file", tmp_path / "a.csv")
        clerk.see("Label 1 of 2")
        settings.click("Remove the password for printing only")
        settings.click("Remove it")
        clerk.see("Sign in to dotsnap")

    settings.click("Remove the password for everything")
    settings.type("Present password", PRINT)
    settings.see("present password is wrong")
    settings.type("Present password", FULL)
    settings.see("There is none")
    assert not web.get("/access")["password"]
