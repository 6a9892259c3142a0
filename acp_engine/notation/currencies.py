"""The marks that stand for money beside a number or in a header."""

import unicodedata
from functools import lru_cache

_CODES = """
    AED AFN AOA ARS AUD BDT BIF BOB BRL BWP CAD CDF CHF CLP CNY COP CVE DJF DKK DZD EGP ERN ETB EUR
    GBP GHS GMD GNF GTQ HNL HTG IDR ILS INR IQD IRR JMD JOD JPY KES KGS KHR KRW KZT LAK LKR LRD LSL
    MAD MGA MMK MRU MUR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD PEN PGK PHP PKR PLN PYG RON RUB RWF
    SAR SDG SEK SLE SOS SSP SZL THB TJS TND TRY TZS UAH UGX USD UYU UZS VND XAF XOF YER ZAR ZMW ZWG
    ZWL
"""
_WORDS = """
    ariary baht birr bolivianos br bs cedi cedis cfa dalasi dh dinar dinars dirham dirhams dollar
    dollars dolares dong euro euros f fcfa franc francs frw ghc gh¢ kip kr ks ksh kshs kwacha kwanza
    kyat leone leones lira meticais metical naira nle nrs pesos pula rand rands reais riel rm rmb rp
    rs rupee rupees rupiah s/ sh shs shillings soles taka tk tsh tshs u$s ush ushs yuan zł
"""
# After a number these could mean thousands or millions, so they count only in front of one.
_LETTERS = frozenset("eknpr") | {"mk"}
_STANDS_FOR = {
    "$": "usd aud cad nzd nad jmd lrd mxn ars clp cop uyu brl zwl zwg",
    "us$": "usd",
    "u$s": "usd",
    "€": "eur",
    "£": "gbp egp sdg ssp",
    "₹": "inr",
    "r": "zar",
    "rand": "zar",
    "rs": "inr pkr lkr npr mur",
    "ksh": "kes",
    "s/": "pen",
}
CODES = frozenset(_CODES.casefold().split())
_NAMES = CODES | frozenset(_WORDS.split())


@lru_cache(maxsize=4096)
def is_currency(word: str, leading: bool = True) -> bool:
    """Whether a word or sign stands for money.

    A single letter, such as R, does only if it is `leading` a number.
    """
    word = word.casefold().rstrip(".")
    if word in _NAMES or (leading and word in _LETTERS):
        return True
    letters = "".join(char for char in word if unicodedata.category(char) != "Sc")
    has_sign = len(letters) == len(word) - 1 and "¢" not in word
    return has_sign and len(letters) <= 3 and (not letters or letters.isalpha())


def could_be_one(mark: str, other: str) -> bool:
    """Whether two marks could stand for the same currency, as $ and USD could."""
    return bool(_codes_of(mark) & _codes_of(other))


def _codes_of(mark: str) -> frozenset[str]:
    mark = mark.casefold().rstrip(".")
    if mark in CODES:
        return frozenset([mark])
    return frozenset(_STANDS_FOR[mark].split()) if mark in _STANDS_FOR else CODES
