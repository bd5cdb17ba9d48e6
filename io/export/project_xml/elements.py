"""Values as Project XML writes them. Project insists on the order of an element's fields."""

import re
from datetime import datetime
from fractions import Fraction
from xml.etree.ElementTree import Element, SubElement

from recrew.engine.model.units import Time

IN_HOURS = 5
"""The format in which Project shows a duration or a lag."""
IN_ELAPSED_HOURS = 6
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def add(parent: Element, tag: str, **fields: object) -> Element:
    return fill(SubElement(parent, tag), **fields)


def fill(element: Element, **fields: object) -> Element:
    """Fields that are `None` or empty are left out."""
    for name, value in fields.items():
        if value is not None and value != "":
            SubElement(element, name).text = _text(value)
    return element


def length(hours: Time) -> str:
    minutes, seconds = divmod(round(hours * 3600), 60)
    return f"PT{minutes // 60}H{minutes % 60}M{seconds}S"


def time_of_day(seconds: int) -> str:
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, Fraction):
        return f"{float(value):.6f}".rstrip("0").rstrip(".")
    return _NOT_XML.sub(" ", str(value))
