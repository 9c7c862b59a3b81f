"""The words that argparse adds to our help and to errors of usage. Python ships no translation of them."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from ccc69.base.language import user_language

_FRENCH = {
    "usage: ": "usage : ",
    "positional arguments": "arguments",
    "show this help message and exit": "afficher cette aide",
    "%(prog)s: error: %(message)s\n": "%(prog)s : erreur : %(message)s\n",
    "argument %(argument_name)s: %(message)s": "argument %(argument_name)s : %(message)s",
    "the following arguments are required: %s": "il manque %s",
    "unrecognized arguments: %s": "arguments inconnus : %s",
    "ignored explicit argument %r": "ne prend pas de valeur, trouvé %r",
    "expected one argument": "il manque sa valeur",
    "invalid %(type)s value: %(value)r": "valeur incorrecte : %(value)r",
    "invalid choice: %(value)r (choose from %(choices)s)": "trouvé %(value)r, attendu un mot parmi %(choices)s",
    "invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)": (
        "trouvé %(value)r, attendu un mot parmi %(choices)s. Faut-il lire %(closest)r ?"
    ),
}


@contextmanager
def usage_in_local_words() -> Iterator[None]:
    """Meanwhile, argparse looks its words up here. It has no other hook than its own name for gettext."""
    names = vars(argparse)
    before = names.get("_")
    words = _FRENCH if user_language() == "fr" else {}
    names["_"] = lambda english: words.get(english, english)
    try:
        yield
    finally:
        names["_"] = before
