"""What a till sends in Epson's ePOS-Print XML, and how it reads the answer."""
import base64
from collections import namedtuple
from xml.etree import ElementTree

import numpy as np

SERVICE = "/cgi-bin/epos/service.cgi?devid=local_printer"
NAMESPACE = "http://www.epson-pos.com/schemas/2011/03/epos-print"
CUT = '<cut type="feed"/>'

Response = namedtuple("Response", "success code status id", defaults=[None])

# Each with what a scanner reads.
SYMBOLS = {
    '<barcode type="ean13" hri="below">400638133393</barcode>': "4006381333931",
    '<barcode type="jan8" width="2" height="60">9638507</barcode>': "96385074",
    '<barcode type="code39" hri="both" font="font_b">A-1</barcode>': "A-1",
    '<barcode type="itf">123456</barcode>': "123456",
    '<barcode type="code93">TILL</barcode>': "TILL",
    r'<barcode type="code128">{Ba\\b{C\x0c\x22</barcode>': r"a\b1234",
    '<barcode type="code128_auto" width="2">R&amp;D-0042</barcode>': "R&D-0042",
    '<barcode type="gs1_128" width="2">(10)AB12</barcode>': "10AB12",
    '<barcode type="gs1_databar_omnidirectional">0400638133393</barcode>': "0104006381333931",
    '<symbol type="qrcode_model_2" level="level_q" width="5" height="0">é €</symbol>': "é €",
    '<symbol type="pdf417_standard" level="default" width="2" size="3">rows</symbol>': "rows",
    '<symbol type="azteccode_compact" level="30" width="5">eye</symbol>': "eye",
    r'<symbol type="datamatrix_square" width="5">a\x1db</symbol>': "a\x1db",
    '<symbol type="datamatrix_rectangle_12" width="5">oblong</symbol>': "oblong"}

EVERYTHING = """
    <layout type="receipt" width="800"/><recovery/>
    <text lang="en" smooth="true" align="center" dw="true" dh="true" em="1">Café Ünal&#10;</text>
    <text width="1" height="1" em="false" linespc="30"/><text>Чай Τσάι 茶 €2&#10;</text>
    <text>شاي بالنعناع&#10;</text>
    <vline-begin x="570"/><hline x1="0" x2="575" style="thin_double"/><vline-end x="570"/>
    <batch-begin/><batch-end/><rotate-begin/><text>Over</text><rotate-end/>
    <text align="left" font="font_b" ul="true">Tea</text><text x="400" ul="false">1.99</text>
    <feed/><text reverse="true" rotate="true" font="font_a">paid</text><feed unit="40"/><reset/>
    <image width="4" height="1" mode="gray16" align="right">BI8=</image>
    <page><area x="0" y="0" width="300" height="120"/><direction dir="left_to_right"/>
      <position x="20" y="60"/><text>In a box</text><line x1="0" y1="80" x2="200" y2="80"/>
      <rectangle x1="0" y1="0" x2="200" y2="100" style="medium"/></page>
    <command>1b4501 42 6f</command><command>6C640A</command><feed line="2"/>
    <sound pattern="pattern_a" repeat="1"/><cut/><pulse drawer="drawer_2" time="pulse_200"/>"""


def envelope(elements="", job_id=None):
    header = job_id and (f'<s:Header><parameter xmlns="{NAMESPACE}"><printjobid>{job_id}'
                         "</printjobid></parameter></s:Header>")
    return ('<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">'
            f'{header or ""}<s:Body><epos-print xmlns="{NAMESPACE}">{elements}</epos-print>'
            "</s:Body></s:Envelope>")


def receipt(dots, data=None):
    """As Odoo sends it, with no padding at the ends of the rows."""
    text = base64.b64encode(data or np.packbits(dots).tobytes()).decode()
    return (f'<image width="{dots.shape[1]}" height="{dots.shape[0]}" align="center">{text}'
            f"</image>{CUT}")


def numbered(code):
    return f'<barcode type="code128" width="2" height="60" align="center">{{B{code}</barcode>{CUT}'


def response(answer):
    assert answer.status == 200
    tree = ElementTree.fromstring(answer.data)
    said = tree.find(f".//{{{NAMESPACE}}}response").attrib
    return Response({"true": True, "false": False}[said["success"]], said["code"],
                    int(said["status"]), tree.findtext(f".//{{{NAMESPACE}}}printjobid"))


def send(door, elements="", job_id=None, path=SERVICE):
    return response(door.request("POST", path, envelope(elements, job_id).encode()))
