"""Files as bounded bytes, and bytes as text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from ..errors import NotAnAccelerogram, RecordError
from ..limits import MAX_FILE_BYTES, MAX_LINE_LENGTH, MAX_LINES, MAX_VALUES

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Words that the titles of our files hold. A few words are too little for statistics to go on.
_TELLTALES = {
    "cp932": "時間|時刻|加速度|速度|変位|周期|階|質量|重量|剛性|地震|観測|単位",
    "euc_jp": "時刻|変位|階|質量|剛性|観測|単位",
    "gb18030": "时间|加速度|速度|位移|周期|楼层|层高|质量|刚度|地震|单位",
    "cp1251": "(?i)время|ускорение|скорость|период|этаж|м/с",
}


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Put the name of the file in front of every refusal inside the block."""
    try:
        yield
    except RecordError as error:
        raise type(error)(f"{source}: {error}") from None
    except OSError as error:
        raise RecordError(f"{source}: cannot be read ({error.strerror or error})") from None


def check_size(size: int, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        raise RecordError(
            f"is larger than the limit of {limit // 2**20} MiB; cut it down or split it"
        )


def check_is_file(path: Path) -> None:
    """Refuse what is missing, and pipes and devices, which could be read for ever."""
    if not path.is_file():
        problem = "is not an ordinary file" if path.exists() else "no such file"
        raise RecordError(f"{problem}; check the path")


def read_bytes(path: Path) -> bytes:
    """The file's content, unless it is over the size limit."""
    check_is_file(path)
    check_size(path.stat().st_size)
    return path.read_bytes()


def decode_text(data: bytes) -> str:
    """Text with plain line ends, from any UTF encoding or a Windows or East Asian code page."""
    text = _decode(data).lstrip("\ufeff").rstrip("\x1a\x00")
    # A stray control character is left by fixed-width exports; a binary file is full of them.
    if len(_CONTROL.findall(text, 0, 4096)) > min(len(text), 4096) / 50:
        raise NotAnAccelerogram("is not a text file; save it as text, CSV or xlsx")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    # Without its mark, UTF-16 still shows in the zero half of each Latin character.
    even, odd = data[0:4096:2], data[1:4096:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.5 * len(zeros) and others.count(0) < 0.1 * len(others):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode(_code_page(data), errors="replace")


def _code_page(data: bytes) -> str:
    """Digits are the same in every code page, so a wrong choice can only garble a title."""
    foreign = b"\n".join(line for line in data[:65536].splitlines() if not line.isascii())
    for encoding, telltale in _TELLTALES.items():
        try:
            if re.search(telltale, foreign.decode(encoding)):
                return encoding
        except UnicodeDecodeError:
            continue
    # Western text has its accented letters one or two at a time.
    if not re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x9f].){2}", foreign):
        return "cp1252"
    from charset_normalizer import from_bytes

    match = from_bytes(foreign, cp_isolation=[*_TELLTALES, "cp949", "cp950", "cp1252"]).best()
    return match.encoding if match else "cp1252"


def split_lines(text: str) -> list[str]:
    """The lines of a data file, with no-break spaces and typeset minus signs made plain."""
    if not text.strip():
        raise RecordError("is empty; save or download it again")
    if text.count("\n") > MAX_LINES or _has_too_many_values(text):
        raise RecordError(
            f"is over the limit of {MAX_LINES:,} lines or {MAX_VALUES:,} values; cut it down"
        )
    for odd, usual in (
        ("\xa0", " "),
        ("\u202f", " "),
        ("\u3000", " "),
        ("−", "-"),
        ("\x1a", ""),
        ("\x00", ""),
    ):
        text = text.replace(odd, usual)
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        raise RecordError(
            f"has a line over the limit of {MAX_LINE_LENGTH:,} characters; break it into rows"
        )
    return lines


def _has_too_many_values(text: str) -> bool:
    if len(text) <= MAX_VALUES:
        return False
    blank = np.frombuffer(text.encode("ascii", errors="replace"), dtype=np.uint8) <= ord(" ")
    words = int(np.count_nonzero(blank[:-1] > blank[1:]))
    return words + max(map(text.count, ",;\t|")) > MAX_VALUES or text.count("-") > MAX_VALUES
