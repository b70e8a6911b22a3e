"""What a clerk brings to the app, and reads off its labels."""
from judges import zbar
from tables import product_list

CODES = product_list(4)[1]
SHELF = {"media": "58x40mm", "currency": "EUR"}


def barcodes(printed):
    return [code for each in printed for code in zbar(each)]


def export(*prices):
    return "Product,Price,EAN\n" + "".join(
        f"Tea {n},{price},{code}\n" for n, (price, code) in enumerate(zip(prices, CODES)))
