"""The ways in which editors, Windows and PDF viewers save a text. None changes its meaning."""

import re

COMMENT = "# Jürgen's ± µ\n"

WAYS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: (COMMENT + "# 🙂\n" + text).replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: (COMMENT + text.replace(" ", "\xa0")).encode("latin-1"),
    "Latin-1 before a line end": lambda text: text.replace("\n", " # é\n").encode("latin-1"),
    "Windows dash": lambda text: text.replace("-", "–").encode("cp1252"),
    "UTF-8": lambda text: (COMMENT + "# τ → 🙂\n" + text).encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "D exponents": lambda text: re.sub(r"(\d)e([-+]?\d)", r"\1D\2", text).encode(),
    "pasted": lambda text: text.replace("-", "−").replace(" ", "\xa0").encode(),
}
