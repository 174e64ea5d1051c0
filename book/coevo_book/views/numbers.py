"""Numbers as the book prints them."""

import re
from typing import Any


def typeset(value: Any, spec: str = "") -> str:
    """Format a number, a fraction or a text that holds some, with a true minus sign and never "−0".

    Examples
    --------
    >>> typeset(-0.5, "+.2f"), typeset(-0.001, ".1f"), typeset("a well-known gain of -1/3")
    ('−0.50', '0.0', 'a well-known gain of −1/3')
    """
    text = format(value, spec)
    if re.fullmatch(r"-0(\.0*)?%?", text):
        text = format(abs(value), spec)
    return re.sub(r"-(?=\.?\d|inf\b)", "−", text)
