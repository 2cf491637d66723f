"""Strings of a STEP file (ISO 10303-21), rewritten in the few escapes that IfcOpenShell reads without loss.

It drops raw accents and surrogate pairs silently, and gives up on a lone backslash, as in a Windows path.
"""

import re

from ifcfire.settings.text import decode_narrow

_ESCAPE = re.compile(
    r"\\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*+)\\X0\\|\\X4\\(?P<utf32>(?:[0-9A-Fa-f]{8})*+)\\X0\\"
    r"|\\X\\(?P<byte>[0-9A-Fa-f]{2})|\\S\\(?P<upper>''|[ -~])|\\P(?P<page>[A-I])\\|(?P<doubled>\\\\|'')"
)
_NOT_PLAIN = re.compile(r"[^ -~]+")


def clean_string(token: bytes) -> bytes:
    """A quoted string in plain ASCII. Its line breaks mean nothing, and move behind it to keep the lines' numbers."""
    text = _unescape(decode_narrow(token[1:-1].replace(b"\n", b"")))
    text = text.replace("\0", "").replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PLAIN.sub(_escape, text)}'".encode("ascii") + b"\n" * token.count(b"\n")


def _unescape(text: str) -> str:
    code_page = "iso8859-1"

    def character(match: re.Match[str]) -> str:
        nonlocal code_page
        kind = match.lastgroup or ""
        value = match[kind]
        if kind == "page":
            code_page = f"iso8859-{ord(value) - ord('A') + 1}"
            return ""
        if kind == "upper":
            return bytes([ord(value[0]) + 128]).decode(code_page, errors="replace")
        if kind == "doubled":
            return value[0]
        encoding = {"utf16": "utf-16-be", "utf32": "utf-32-be", "byte": "cp1252"}[kind]
        return bytes.fromhex(value).decode(encoding, errors="replace")

    return _ESCAPE.sub(character, text)


def _escape(match: re.Match[str]) -> str:
    if max(match[0]) > "\uffff":
        return f"\\X4\\{match[0].encode('utf-32-be').hex().upper()}\\X0\\"
    return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"
