"""The text of a file, in whichever encoding it was saved."""

import codecs
import math
import re
from itertools import pairwise

from data.formats import advice
from data.formats.wordings import is_known_word
from data.language.errors import Invalid
from data.language.text import quoted

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# KOI8-U is KOI8-R with Ukrainian letters in place of some box drawings.
CODE_PAGES = ("windows-1251", "windows-1252", "koi8-u", "cp866")
# General detectors need more text than the one name that is often all a log has outside ASCII.
# So each reading is scored as spelling: roughly how often each character occurs, less a penalty for what no word does.
_FREQUENCY_PERCENT = {
    **dict.fromkeys("оеаин", 8.0), **dict.fromkeys("тсрвл", 5.0), **dict.fromkeys("кмдпуі", 3.0),
    **dict.fromkeys("яыьгзбчй", 1.6), **dict.fromkeys("хжшюц", 0.7), **dict.fromkeys("щэфїє", 0.35),
    **dict.fromkeys("ёъґ", 0.08), **dict.fromkeys("éèáàäåæçíñóöøúüßãê", 4.0),
    **dict.fromkeys("âëìîïðòôõùûýþÿœšž", 0.7), **dict.fromkeys("°№—–«»“”‘’\xa0", 4.0),
    **dict.fromkeys("…±×µ·€£§²³º„•½®©™", 0.3),
}  # fmt: skip
_WORD = re.compile(rb"[A-Za-z\x80-\xff]*[\x80-\xff][A-Za-z\x80-\xff]*")
_MISSPELT = re.compile(r"^[ьыъ]|[аеиоуыэюяьъй][ьыъ]|[бвгджзклмнпрстфхцчшщ]й|[жшчщ][ыэ]|[бвгджзклмнпрстфхцчшщ]{5}")
_AWKWARD = re.compile(r"(?=[аеиоуыэюя][аиоуыэ]|[бвгджзкмпфхцчшщ][бгджзмпфхцчшщяю]|[бвгджзклмнпрстфхцчшщ]{3}|.э)")
_CLEAR_LEAD = 2.5


def decode(content: bytes, filename: str, encoding: str | None = None) -> str:
    """A byte-order mark outranks `encoding`, which may have been given for another file of the same import."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    encoding = marked or encoding or _detect_encoding(content, filename)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Invalid(
            f"{filename}, line {line}: this is not valid {encoding} text. The file is cut short, or mixes encodings. "
            + advice.NAME_THE_ENCODING.text(file=filename)
        ) from None
    except (LookupError, ValueError):
        raise Invalid(f"{quoted(encoding)} is not an encoding. Try utf-8, {', '.join(CODE_PAGES)}.") from None
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise Invalid(f"{filename}, line {line}: a NUL character is here, so the file is damaged or is not a table.")
    return text


def _detect_encoding(content: bytes, filename: str) -> str:
    start = content[:4096].rstrip(b"\0")
    if start.count(0) > 1 + len(start) // 50:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if min(even, odd) * 10 > max(even, odd):
            raise Invalid(f"{filename} is not a table. Save it as CSV, TSV, .xlsx, .xls or .ods.")
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError:
        text = content.decode(errors="replace")
        broken = text.count("\ufffd")
        sound = len(text) - len(text.encode("ascii", "ignore")) - broken
        if sound <= 2 * broken:
            return _code_page(content, filename)
    return "utf-8"


def _code_page(content: bytes, filename: str) -> str:
    words: dict[bytes, bool] = {}
    for line in content.splitlines():
        if not line.isascii():
            for found in _WORD.finditer(re.sub(rb"(?<=[A-Za-z]{40})[A-Za-z]+", b"", line[:2000])):
                words.setdefault(found[0], found.string[found.start() - 1 : found.start()] in b'",;\t')
            if len(words) > 500:
                break
    readings: dict[tuple[str, ...], tuple[float, str]] = {}
    for page in CODE_PAGES:
        read = tuple(word.decode(page, "replace") for word in words)
        readings.setdefault(read, (sum(map(_likelihood, read, words.values())), page))
    ranked = sorted(readings, key=readings.__getitem__, reverse=True)
    best, page = readings[ranked[0]]
    # KOI8-R and Windows-1251 swap the cases, so a capital at the start of a cell must not outweigh the spelling.
    spelling = {read: sum(_likelihood(word, False) for word in read) for read in ranked}
    rivals = [
        read for read in ranked if readings[read][0] > best - _CLEAR_LEAD or spelling[read] > spelling[ranked[0]] + 1
    ]
    if words and best < -5 - 6 * sum(byte > 127 for word in words for byte in word):
        from charset_normalizer import from_bytes

        guess = from_bytes(content[:100_000]).best()
        choices = f"it may be {guess.encoding}" if guess else f"it does not read as {', '.join(CODE_PAGES)}"
    elif len(rivals) > 1:
        place = next(index for index, word in enumerate(rivals[0]) if word != rivals[1][index])
        choices = " or ".join(f"{quoted(read[place])} in {readings[read][1]}" for read in rivals)
    else:
        return page
    raise Invalid(
        f"{filename}: its encoding cannot be told ({choices}). " + advice.NAME_THE_ENCODING.text(file=filename)
    )


def _script(character: str) -> str:
    if not character.isalpha():
        return "sign"
    if character.isascii():
        return "ascii"
    return "cyrillic" if "Ѐ" <= character <= "ӿ" else "accented"


def _likelihood(word: str, starts_cell: bool) -> float:
    lower = word.lower()
    score = sum(math.log(_FREQUENCY_PERCENT.get(letter, 0.001) / 100) for letter in lower if not letter.isascii())
    for first, second in pairwise(word):
        scripts = {_script(first), _script(second)}
        # Ukrainians short of a key type a Latin i.
        if scripts == {"ascii", "cyrillic"} and "i" not in (first + second).lower():
            score -= 5
        if scripts == {"accented"}:
            score -= 3
        if first.islower() and second.isupper() and scripts != {"ascii"}:
            score -= 5
    score -= 5 * len(_MISSPELT.findall(lower))
    if starts_cell and word[0].islower():
        score -= 3
    if {_script(letter) for letter in word} == {"accented"}:
        score -= 3
    score -= 5 * len(re.findall(r"[^\W\d]{2}[°№]$", word))
    score -= len(_AWKWARD.findall(lower))
    score -= 3 * sum(_script(sign) == "sign" and sign not in "’\xa0–—" for sign in word[1:-1])
    if len(word) > 1 and is_known_word(lower):
        score += 6
    return score
