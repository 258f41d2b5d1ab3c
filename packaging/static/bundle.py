"""Usage: bundle.py OUT.zip. Packs what the self-contained executable may not find on a machine."""

import pathlib
import struct
import sys
import zipfile
from typing import Iterator, Tuple

ROOT = pathlib.Path(__file__).resolve().parents[2]
NO_CHARACTER, LEAD_BYTE = 0xFFFF, 0xFFFE
TERMINFO_FOLDERS = ("/lib/terminfo", "/usr/share/terminfo")
TERMINALS = ("linux", "rxvt*", "screen*", "tmux*", "vt100", "vt220", "xterm", "xterm-256color",
             "xterm-color")

# Python's name for each code page, and the user's names in lower case without punctuation.
CODE_PAGES = {
    **{f"cp{n}": f"cp{n} windows{n}" for n in (874, *range(1250, 1259))},
    **{f"cp{n}": f"cp{n} ibm{n}" for n in (437, 850, 852, 866)},
    **{f"iso8859_{n}": f"iso8859{n}" for n in (3, 4, 5, 6, 7, 8, 9, 13)},
    "iso8859_1": "iso88591 latin1", "iso8859_2": "iso88592 latin2", "ascii": "ascii usascii",
    "iso8859_15": "iso885915 latin9", "koi8_r": "koi8r", "koi8_u": "koi8u",
    "mac_roman": "macintosh mac macroman", "cp932": "cp932 windows31j shiftjis sjis",
    "gbk": "cp936 windows936 gbk gb2312", "cp949": "cp949 uhc euckr", "cp950": "cp950 big5",
}

Member = Tuple[str, bytes]


def character(sequence: bytes, page: str) -> int:
    try:
        text = sequence.decode(page)
    except UnicodeDecodeError:
        return NO_CHARACTER
    return ord(text) if len(text) == 1 else NO_CHARACTER


def code_page_table(page: str) -> bytes:
    """Big-endian 16-bit characters: one for each byte, then, if any byte leads, for each pair."""
    singles = [character(bytes([byte]), page) for byte in range(256)]
    pairs = [NO_CHARACTER] * 65536
    for lead in [byte for byte in range(256) if singles[byte] == NO_CHARACTER]:
        row = [character(bytes([lead, byte]), page) for byte in range(256)]
        if set(row) != {NO_CHARACTER}:
            singles[lead] = LEAD_BYTE
            pairs[256 * lead:256 * (lead + 1)] = row
    entries = singles + pairs if LEAD_BYTE in singles else singles
    return struct.pack(f">{len(entries)}H", *entries)


def members() -> Iterator[Member]:
    for folder in ("sample-data", "lessons"):
        for path in (ROOT / folder).rglob("*.*"):
            yield str(path.relative_to(ROOT)), path.read_bytes()
    yield "locale/C.utf8/LC_CTYPE", pathlib.Path("/usr/lib/locale/C.utf8/LC_CTYPE").read_bytes()
    for folder in TERMINFO_FOLDERS:
        for pattern in TERMINALS:
            for path in pathlib.Path(folder).glob(f"?/{pattern}"):
                yield f"terminfo/{path.relative_to(folder)}", path.read_bytes()
    for page, names in CODE_PAGES.items():
        table = code_page_table(page)
        for name in names.split():
            yield f"encodings/{name}", table


def main() -> None:
    with zipfile.ZipFile(sys.argv[1], "w") as archive:
        for name, content in sorted(dict(members()).items()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main()
