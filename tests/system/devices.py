"""Printers for a private server to find, and a server that may not set them up."""
import contextlib
import getpass

from cups_server import Server
from web_server import WebServer

ZEBRA = ("usb://Zebra%20Technologies/ZTC%20ZD220-203dpi%20ZPL?serial=1",
         "Zebra Technologies ZTC ZD220-203dpi ZPL",
         "MANUFACTURER:Zebra Technologies ;COMMAND SET:ZPL;MODEL:ZTC ZD220-203dpi ZPL;")
CLONE = ("usb://Printer/Thermal%20Printer?serial=2", "Printer Thermal Printer",
         "MFG:Printer;CMD:XPP,XL;MDL:Thermal Printer;")
LASER = ("socket://127.0.0.1:9", "HP LaserJet", "MFG:HP;CMD:PCL;MDL:LaserJet;")


@contextlib.contextmanager
def administered():
    """As on any real machine, only CUPS's administrators may; and the web server is none."""
    with Server("DefaultPolicy usual", "<Policy usual>",
                "<Limit CUPS-Get-Devices CUPS-Add-Modify-Printer CUPS-Delete-Printer "
                "Resume-Printer>", f"Require user {getpass.getuser()}", "Order deny,allow",
                "</Limit>", "<Limit All>", "Order deny,allow", "</Limit>", "</Policy>") as cups:
        web = WebServer(cups)
        web.env["CUPS_USER"] = "nobody"
        with web:
            yield web
