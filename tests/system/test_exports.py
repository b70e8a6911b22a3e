"""Shop systems' exports, with their real headings and made-up goods."""
import re

import pytest

from product import EAN, TOP
from stated import checked, texts

EXPORTS = {
    "Shopify": (
        "Handle,Title,Type,Option1 Name,Option1 Value,Variant Grams,Variant Price,"
        "Variant Compare At Price,Image Src,Variant Weight Unit,Cost per item\n"
        "wax,Wax,Care,Size,Small,40.0,10.00,,,lb,4\nwax,,,,Large,90.0,15.00,,,lb,6\n"
        "wax,,,,,,,,a.jpg,,\nsoap,Soap,Care,Title,Default Title,0.0,3.00,4.00,,kg,1",
        ["Wax|Small|10.00", "Wax|Large|15.00", "Soap|3.00"]),
    "WooCommerce": (
        "ID,Type,SKU,Name,Weight (kg),Sale price,Regular price,Parent,Attribute 1 value(s)\n"
        '1,variable,hood,Hood,1,,,,"Red, Blue"\n2,variation,h-r,Hood - Red,1,42,45,hood,Red\n'
        "3,simple,cap,Cap,0.2,,18,,",
        ["Hood - Red|42.00", "Cap|18.00"]),
    "Square": (
        "Token,Item Name,Variation Name,SKU,Weight (lb),Price,Default Unit Cost\n"
        "T1,Cola,Single,,1,1.50,0.5\nT2,Cola,4 pack,,4,5.00,2\nT3,Pie,Regular,,,3.00,1",
        ["Cola|Single|1.50", "Cola|4 pack|5.00", "Pie|3.00"]),
    "Lightspeed": (
        "System ID,UPC,EAN,Custom SKU,Manufact. SKU,Item,Qty.,Price,Default Cost,MSRP\n"
        f"210000000018,,{EAN},,M1,Pen,4,$2.50,1.00,3.00", ["Pen|$2.50"]),
    "Vend": (
        "id,handle,sku,name,variant_option_one_name,variant_option_one_value,supply_price,"
        "retail_price,loyalty_value\n1,tee,10001,Tee,Size,S,4,12,1\n2,tee,10002,Tee,Size,M,4,13,1",
        ["Tee|S|12.00", "Tee|M|13.00"]),
    "Wix": (
        "handleId,fieldType,name,price,surcharge,discountMode,discountValue,weight,"
        "productOptionName1,productOptionDescription1\n"
        "p1,Product,Oil,10,,AMOUNT,1,0.5,Size,Small;Large\np1,Variant,,,,,,,,Small\n"
        "p1,Variant,,,5,,,,,Large\np2,Product,Jam,20,,PERCENT,10,,,",
        ["Oil|Small|9.00", "Oil|Large|14.00", "Jam|18.00"]),
    "Loyverse": (
        "Handle,SKU,Name,Sold by weight,Option 1 name,Option 1 value,Cost,Barcode,"
        "SKU of included item,Available for sale [Deli],Price [Deli]\n"
        "tea,1,Tea,N,Size,Small,1,,,Y,2.00\ntea,2,,N,,Large,1,,,Y,3.00",
        ["Tea|Small|2.00", "Tea|Large|3.00"]),
    "Odoo, products": ("name,list_price,standard_price,weight\nLamp,40,25,2", ["Lamp|40.00"]),
    "Odoo, variants": ("name,list_price,lst_price,price_extra\nLamp,40,45,5", ["Lamp|45.00"]),
    "Odoo, titles": ("Internal Reference,Name,Sales Price,Cost,Unit of Measure,Weight\n"
                     "D1,Lamp,12.5,6,Units,1.2\nK1,Gouda,18.9,11,kg,0.5",
                     ["Lamp|12.50", "Gouda|18.90/kg"]),
    "Clover": (
        "Clover ID,Name,Alternate Name,Price,Price Type,Price Unit,Cost,Product Code,Quantity\n"
        "Z1,Peas,Erbsen,2.00,Fixed,,1,,9\nZ2,Ham,,8.00,Per Unit,lb,4,,9",
        ["Peas|2.00", "Ham|8.00/lb"]),
    "SumUp": (
        "Item name,Variations,Price,Regular price (before sale),Unit,Item id (Do not change)\n"
        "Ring,,,,each.each,1\n,Gold,30.00,,,\n,Silver,20.00,25.00,,",
        ["Ring|Gold|30.00", "Ring|Silver|20.00"]),
    "BigCommerce": (
        "Item,Name,Price,Retail Price,Sale Price,UPC/EAN\nProduct,Towel,49,60,0,\nImage,,,,,",
        ["Towel|49.00"]),
}


def test_each_known_export_is_tried():
    assert set(re.findall(r"^\[(.*)\]$", (TOP / "data/exports.txt").read_text(), re.M)) == set(
        EXPORTS)


@pytest.mark.parametrize("system", EXPORTS)
def test_an_export_states_its_names_variants_and_prices_and_no_more(system, tmp_path):
    table, expected = EXPORTS[system]
    template = tmp_path / "all.label"
    template.write_text("[text] {name}\n[text] {pack_details}\n[text] {price}\n"
                        "[text] {unit_price_text}\n")
    labels = texts(table, template=template, input="table")
    assert ["|".join(label[:3]) if "/" not in label[1] else "|".join(label[:2])
            for label in labels] == expected


def test_an_export_without_a_signature_goes_by_its_headings():
    table = ("Name,Custom unit,VAT (%),Option1 Name,Option1 Value,SKU,Price,Cost price,Barcode,"
             f"In stock,Variant id\nCandle,,25,Scent,Pine,C1,9.00,4.00,{EAN},3,a\n"
             "Candle,,25,Scent,Rose,C2,9.50,4.00,,3,b\n")
    one, other = checked(table, media="58x40mm")["each"]
    assert one["texts"][:3] == ["Candle", "Pine", "9.00"] and one["symbols"][0]["data"] == EAN
    assert other["texts"][:3] == ["Candle", "Rose", "9.50"]
