"""Chromium, used as a clerk would use it: by the words that are on the screen."""
import base64
import io
import os
import time
from pathlib import Path

from selenium import webdriver
from selenium.common import exceptions
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

import paper

DESK, PHONE = (1360, 860), (390, 800)

FIND = """
const [name, roles, disabled] = arguments;
const top = [...document.querySelectorAll("dialog[open]")].pop() ?? document;
const nameOf = (e) => (e.ariaLabel ?? (e.labels?.[0]?.querySelector("span") ?? e.labels?.[0] ??
                       e.querySelector(":scope > strong") ?? e).textContent).trim();
const all = [...top.querySelectorAll(roles)]
    .filter((e) => e.checkVisibility() && Boolean(e.disabled) === disabled);
return all.find((e) => nameOf(e) === name) ?? all.find((e) => nameOf(e).startsWith(name));
"""


class Browser:
    def __init__(self, downloads):
        options = webdriver.ChromeOptions()
        for flag in ("--headless=new", "--disable-gpu", "--disable-dev-shm-usage",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                     "--disable-features=MediaRouter", "--no-proxy-server", "--hide-scrollbars",
                     *["--no-sandbox"] * (os.getuid() == 0)):
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.downloads = Path(downloads)
        self.driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        self.run = self.driver.execute_script

    def __enter__(self):
        self.resize(DESK)
        return self

    def __exit__(self, *failure):
        self.driver.quit()

    def resize(self, size):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", dict(
            width=size[0], height=size[1], deviceScaleFactor=1, mobile=False))

    def open(self, url):
        self.driver.get("about:blank")
        self.driver.get(url)

    def text(self):
        return self.run("return document.body.innerText")

    def until(self, attempt, what=""):
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            try:
                if result := attempt():
                    return result
            except (exceptions.StaleElementReferenceException, exceptions.NoSuchElementException,
                    exceptions.ElementClickInterceptedException):
                pass
            time.sleep(0.03)
        raise AssertionError(f"gave up waiting for {what} in:\n{self.text()}")

    def see(self, words):
        self.until(lambda: words in self.text(), words)

    def settle(self):
        self.until(lambda: not self.all("[aria-busy=true]") and self.all("h1"), "the page")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, name, roles="button, a, summary, input", disabled=False):
        return self.until(lambda: self.run(FIND, name, roles, disabled), name)

    def click(self, name):
        self.until(lambda: self.find(name).click() or True, name)

    def type(self, name, text, end=Keys.ENTER):
        self.find(name, "input, textarea").send_keys(Keys.CONTROL, "a", Keys.NULL, text, end)

    def choose(self, name, words):
        self.until(lambda: Select(self.find(name, "select")).select_by_visible_text(words) or True)

    def give(self, name, path):
        self.find(name, "input[type=file]").send_keys(str(path))

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def tab_to(self, name):
        def is_there():
            self.press(Keys.TAB)
            return self.driver.switch_to.active_element.accessible_name.startswith(name)
        self.until(is_there, name)

    def picture(self, within=None):
        """The dots of the first label on the screen, or in an element."""
        source = self.until(lambda: self.run(
            "return (arguments[0] ?? document).querySelector('.paper img')?.src", within))
        return paper.from_png(io.BytesIO(base64.b64decode(source.split(",")[1])))

    def drag(self, element, x, y):
        webdriver.ActionChains(self.driver, 0).click_and_hold(element).move_by_offset(
            x // 2, y // 2).move_by_offset(x - x // 2, y - y // 2).release().perform()

    def faults(self):
        """Exceptions and breaches of the security policy. A refusal by the API is neither."""
        return [each["message"] for each in self.driver.get_log("browser")
                if each["source"] != "network"]
