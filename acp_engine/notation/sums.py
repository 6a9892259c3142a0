"""Works out a typed sum, such as 2500+9000+8000, 2 x 8 or 80000/16.19."""

import contextlib
import re
from collections import deque
from fractions import Fraction

from acp_engine.notation.figures import (
    DECIMAL_MARKS,
    FRACTION,
    Readings,
    read_digits,
    read_fraction,
)

_SIGNS = str.maketrans("×xX÷", "***/")
_TOKEN = re.compile(r"[-+*/()]|\d* ?[¼-¾⅐-⅞]|[\d.,][\d.,' ]*")


def worked_out(text: str) -> Readings:
    """The readings of a sum. Empty if it is malformed, or divides by zero."""
    tokens = [token.strip() for token in _TOKEN.findall(text.translate(_SIGNS))]
    readings = {}
    for mark in DECIMAL_MARKS:
        with contextlib.suppress(LookupError, ValueError, ArithmeticError):
            readings[mark] = float(_Sum(deque(tokens), mark).value())
    return readings


class _Sum:
    """Works through the tokens from the left, with products before sums."""

    def __init__(self, tokens: deque[str], decimal_mark: str) -> None:
        self._tokens, self._mark = tokens, decimal_mark

    def value(self) -> Fraction:
        total = self._terms()
        if self._tokens:
            raise ValueError
        return total

    def _terms(self) -> Fraction:
        total = self._factors()
        while sign := self._take("+", "-"):
            total += self._factors() if sign == "+" else -self._factors()
        return total

    def _factors(self) -> Fraction:
        product = self._number()
        while sign := self._take("*", "/"):
            product *= self._number() if sign == "*" else 1 / self._number()
        return product

    def _number(self) -> Fraction:
        if self._take("-"):
            return -self._number()
        if self._take("("):
            inside = self._terms()
            if not self._take(")"):
                raise ValueError
            return inside
        token = self._tokens.popleft()
        if re.fullmatch(FRACTION, token):
            return read_fraction(token)
        return Fraction(repr(read_digits(token)[self._mark]))

    def _take(self, *signs: str) -> str:
        """Takes the next token if it is one of these signs."""
        return self._tokens.popleft() if self._tokens and self._tokens[0] in signs else ""
