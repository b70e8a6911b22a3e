"""No work on a design is lost: with two browsers, a closed tab, a failed save and Back."""
import pytest
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.expected_conditions import alert_is_present

from browser import Browser

DELI = '[label title="Deli"]\n[text] Ham\n'


@pytest.fixture(autouse=True)
def no_designs(web):
    for path in web.store.parent.glob("*.label"):
        path.unlink()


def titles(web):
    return {each["name"]: each.get("title") for each in web.get("/templates")["templates"]
            if not each["built_in"]}


def retitle(app, title):
    app.type("Title", title, end=Keys.NULL)


def save(app):
    app.click("Save")
    app.find("Saved", disabled=True)


def more(app, words):
    app.until(lambda: app.all(".design-bar summary"))[0].click()
    app.click(words)


def test_duplicate_says_that_a_counter_is_shared(app, web):
    web.call("PUT", "/templates/tags", '[label title="Tags" counter=tags]\n[text] {serial}\n')
    app.open(web.url + "#/design")
    app.click("Tags")
    more(app, "Duplicate")
    question = app.until(lambda: alert_is_present()(app.driver))
    assert "share this design’s serial numbers" in question.text
    question.accept()
    app.until(lambda: len(titles(web)) == 2)


def test_a_draft_outlives_its_tab_and_is_offered_by_name(app, web):
    app.open(web.url + "#/design")
    app.click("Shelf")
    retitle(app, "Käse/Wurst")
    app.driver.switch_to.new_window("tab")
    first, second = app.driver.window_handles
    app.driver.switch_to.window(first)
    app.driver.close()
    app.driver.switch_to.window(second)
    app.open(web.url + "#/design")
    app.click("Start from nothing")
    assert app.find("Title").get_property("value") == "New label"
    app.driver.back()
    app.click("Draft: Käse/Wurst")
    save(app)
    assert titles(web) == {"kase-wurst": "Käse/Wurst"}
    app.driver.back()
    app.see("Your designs")
    assert "Draft:" not in app.text()


def test_a_stale_save_asks_and_both_are_kept(app, web, tmp_path):
    web.call("PUT", "/templates/deli", DELI)
    app.open(web.url + "#/design/deli")
    retitle(app, "Mine")
    with Browser(tmp_path) as colleague:
        colleague.open(web.url + "#/design/deli")
        retitle(colleague, "Theirs")
        save(colleague)
    app.click("Save")
    app.see("Someone else has changed this design")
    assert titles(web) == {"deli": "Theirs"}
    app.click("Keep both")
    app.find("Saved", disabled=True)
    assert titles(web) == {"deli": "Theirs", "mine": "Mine"}


def test_a_failed_save_says_so_and_keeps_the_work(app, web):
    web.call("PUT", "/templates/deli", DELI)
    app.open(web.url + "#/design/deli")
    retitle(app, "Counter")
    app.run("const real = fetch; window.fetch = (url, how) =>"
            " how.method === 'PUT' ? Promise.reject() : real(url, how)")
    app.click("Save")
    app.see("does not answer")
    app.driver.refresh()
    app.see("This is your draft")
    save(app)
    assert titles(web) == {"deli": "Counter"}


def test_a_version_with_errors_never_replaces_a_good_one(app, web):
    web.call("PUT", "/templates/deli", DELI + "[ean13] 4006381333932\n")
    web.call("PUT", "/templates/deli", DELI)
    app.open(web.url + "#/design/deli")
    more(app, "History")
    app.click("Bring this back")
    app.click("Save")
    app.see("This would spoil the saved design")
    assert web.get("/templates/deli")["markup"] == DELI


def test_export_import_delete_and_bringing_back(app, web, give):
    web.call("PUT", "/templates/deli", DELI)
    web.post("/lists", "name,price\nTea,1\n", status=201, title="Week")
    web.call("PATCH", "/lists/1", {"options": {"template": "deli"}})
    app.open(web.url + "#/design/deli")
    more(app, "Export")
    app.until((app.downloads / "Deli.dotsnap").exists)
    more(app, "Delete this design")
    app.see("The list “Week”")
    app.click("Delete")
    app.click("Deleted designs")
    assert titles(web) == {}
    app.click("Bring back Deli")
    app.find("Saved", disabled=True)
    app.driver.back()
    give((app.downloads / "Deli.dotsnap").read_bytes(), "Deli.dotsnap", "Import a design")
    app.see("Another design has this title")
    app.click("Keep both")
    app.find("Saved", disabled=True)
    assert titles(web) == {"deli": "Deli", "deli-2": "Deli (2)"}
