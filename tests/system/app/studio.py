"""The designer as hands use it: by millimetres on the label."""
import numpy as np
from selenium import webdriver
from selenium.webdriver.common.keys import Keys

DOTS_A_MM = 8


class Studio:
    def __init__(self, app, width_mm=58):
        self.app, self.width_mm = app, width_mm
        app.until(lambda: app.all(".sheet"), "the label")
        app.settle()

    def rectangle(self, element):
        return self.app.run("return arguments[0].getBoundingClientRect().toJSON()", element)

    def pixel(self, x, y):
        sheet = self.rectangle(self.app.all(".sheet")[0])
        scale = sheet["width"] / self.width_mm
        return sheet["x"] + x * scale, sheet["y"] + y * scale

    def mm(self, element):
        """Left, top, width and height."""
        sheet, its = self.rectangle(self.app.all(".sheet")[0]), self.rectangle(element)
        pixels = its["x"] - sheet["x"], its["y"] - sheet["y"], its["width"], its["height"]
        return tuple(each * self.width_mm / sheet["width"] for each in pixels)

    def box(self, name):
        return self.mm(self.app.find(name, ".item"))

    def middle(self, element):
        x, y, width, height = self.mm(element)
        return x + width / 2, y + height / 2

    def stroke(self, start, end=None, finger=False, shift=False):
        """A drag, or with no end a click."""
        steps = [start] if end is None else np.linspace(start, end, 5)
        points = [dict(zip("xy", self.pixel(*map(float, each)))) for each in steps]
        send = self.app.driver.execute_cdp_cmd
        kinds = ["Start", *["Move"] * (len(points) - 1), "End"]
        for kind, point in zip(kinds, [*points, points[-1]]):
            if finger:
                send("Input.dispatchTouchEvent",
                     {"type": "touch" + kind, "touchPoints": [] if kind == "End" else [point]})
            else:
                kind = {"Start": "Pressed", "Move": "Moved", "End": "Released"}[kind]
                send("Input.dispatchMouseEvent", {"type": "mouse" + kind, "button": "left",
                                                  "clickCount": 1, "modifiers": 8 * shift, **point})
        self.app.settle()

    def click(self, name, **how):
        self.stroke(self.middle(self.app.find(name, ".item")), **how)

    def move(self, name, x, y, **how):
        left, top, width, height = self.box(name)
        self.stroke((left + width / 2, top + height / 2), (x + width / 2, y + height / 2), **how)

    def pull(self, handle, x, y, **how):
        self.stroke(self.middle(self.app.all(f".handle.{handle}")[0]), (x, y), **how)

    def add(self, kind, words=None):
        self.app.find(kind, ".palette button").click()
        if words:
            self.app.press(words, Keys.ESCAPE)
        self.app.settle()

    def chord(self, modifier, keys):
        webdriver.ActionChains(self.app.driver).key_down(modifier).send_keys(keys).key_up(
            modifier).perform()
        self.app.settle()

    def markup(self):
        self.app.click("Source")
        self.app.settle()
        text = self.app.run("return document.querySelector('.CodeMirror').CodeMirror.getValue()")
        self.app.click("Canvas")
        return text

    def print(self, button="Print 1 label", copies=None):
        self.app.click("Print…")
        if copies:
            self.app.type("Copies", str(copies), end="")
        self.app.click(button)


def ink(label, left, top, right, bottom):
    """The edges of the ink within a part of a label, all in millimetres."""
    x, y = left * DOTS_A_MM, top * DOTS_A_MM
    rows, columns = np.nonzero(label[y:bottom * DOTS_A_MM, x:right * DOTS_A_MM])
    edges = x + columns.min(), y + rows.min(), x + columns.max() + 1, y + rows.max() + 1
    return tuple(each / DOTS_A_MM for each in edges)
