"""Reading back the workbooks that the program writes."""

import xml.etree.ElementTree as xml
import zipfile


def worksheet(path, number=1):
    """Rows as dictionaries from a column's letters to a str or a float."""
    with zipfile.ZipFile(path) as book:
        for name in book.namelist():
            xml.fromstring(book.read(name))
        root = xml.fromstring(book.read(f"xl/worksheets/sheet{number}.xml"))
    return [{cell.get("r").rstrip("0123456789"):
             (str if cell.get("t") == "inlineStr" else float)("".join(cell.itertext()))
             for cell in row} for row in root.iterfind(".//{*}row")]


def worksheets(path):
    """By each tab's name, its rows as dictionaries from a column's head. Empty cells are absent."""
    with zipfile.ZipFile(path) as book:
        tabs = xml.fromstring(book.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    sheets = {}
    for number, tab in enumerate(tabs, 1):
        heads, *rows = worksheet(path, number)
        sheets[tab.get("name")] = [{heads[at]: cell for at, cell in row.items()} for row in rows]
    return sheets
