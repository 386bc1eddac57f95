"""Which code page a file that is not Unicode is in. Where two would do, the user is shown both."""

import math
import re
from itertools import pairwise

from data.formats.questions import Question, Unanswered
from data.formats.wordings import is_known_word
from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted

# KOI8-U is KOI8-R with Ukrainian letters in place of some box drawings.
_USUAL = ("windows-1251", "windows-1252", "koi8-u", "cp866")
CODE_PAGES = (*_USUAL, "windows-1250", "windows-1254", "gbk", "cp949")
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
# The other pages are rarer, and are considered only where the usual reading shows one of these marks.
_NO_WORD = re.compile(
    r"(?!m³\b)[^\W\d][£¥³¹¿¯¾¼¡¢¤¦¨ª¬´¶¸÷×]|[£¥¯³¹¿][a-zó]|[^\W\d][«»°±µ·§©®][^\W\d]|[ЈЉЊЋЌЏЂЃЅјљњћќџђѓѕ╔-╬░-▓─-┼\ufffd]"
)
_SLAVIC_AS_WESTERN = re.compile(
    r"[Ÿ]|[Œœ](?![ui])|ñ(?![aeiouáéíóú])|[aeiouyœ]æ\b|ê[bdgkpz]|[wzjk]ê|[wz]\w*ê|[èìò][a-z]*[øšž]|ø[íá]|eò\b|õ[^e]"
)
_TURKISH_AS_WESTERN = re.compile(r"[ðþýÐÞÝ]")
_ICELANDIC = re.compile(r"[áéíóúæø]", re.IGNORECASE)
_LETTERS = {"windows-1250": "ąćęłńóśźżáčďéěíňřšťúůýžäöüőűôľĺŕđăâîşţ", "windows-1254": "çğıiöşüâîû"}
# Most Korean is valid Chinese too. The reverse grows unlikely with every syllable.
_ENOUGH_SYLLABLES = 12
_SHORT_TEXT = 12
_NAMES_SHOWN = 3


def code_page(content: bytes, filename: str) -> str:
    words = _words(content)
    pages = _usual_pages(words)
    usual = [word.decode(pages[0], "replace") for word in words] if pages else []
    if len(pages) == 1:
        pages += _with_cases_swapped(pages[0], usual, list(words))
    if len(pages) != 1 or _is_garbled(usual, pages[0]):
        rare = _rare_pages(content, list(words))
        if len(rare) == 1 and (not pages or _is_surely_garbled(usual)) and _is_telling(content, rare[0]):
            return rare[0]
        pages = [*rare, *pages]
    if len(pages) == 1 and usual:
        return pages[0]
    raise Unanswered(_question(content, filename, pages or list(CODE_PAGES)))


def _words(content: bytes) -> dict[bytes, bool]:
    """Those that are not all ASCII, each with whether it starts a cell."""
    words: dict[bytes, bool] = {}
    for line in content.splitlines():
        if not line.isascii():
            for found in _WORD.finditer(re.sub(rb"(?<=[A-Za-z]{40})[A-Za-z]+", b"", line[:2000])):
                words.setdefault(found[0], found.string[found.start() - 1 : found.start()] in b'",;\t')
            if len(words) > 500:
                break
    return words


def _usual_pages(words: dict[bytes, bool]) -> list[str]:
    """The likeliest, with any that are nearly as likely. None if all read as nonsense."""
    readings: dict[tuple[str, ...], tuple[float, str]] = {}
    for page in _USUAL:
        read = tuple(word.decode(page, "replace") for word in words)
        readings.setdefault(read, (sum(map(_likelihood, read, words.values())), page))
    ranked = sorted(readings, key=readings.__getitem__, reverse=True)
    best = readings[ranked[0]][0]
    if words and best < -5 - 6 * sum(byte > 127 for word in words for byte in word):
        return []
    # KOI8-R and Windows-1251 swap the cases, so a capital at the start of a cell must not outweigh the spelling.
    spelling = {read: sum(_likelihood(word, False) for word in read) for read in ranked}
    return [
        readings[read][1]
        for read in ranked
        if readings[read][0] > best - _CLEAR_LEAD or spelling[read] > spelling[ranked[0]] + 1
    ]


def _faults(words: list[str]) -> int:
    return sum(
        2 * len(_MISSPELT.findall(word)) + len(_AWKWARD.findall(word)) + (not re.search("[аеиоуыэюяіїє]", word))
        for word in map(str.lower, words)
    )


def _with_cases_swapped(page: str, read: list[str], words: list[bytes]) -> list[str]:
    """A short name in one case, such as “луч”, is another in the other case on the other page."""
    other = {"windows-1251": "koi8-u", "koi8-u": "windows-1251"}.get(page)
    text = "".join(read)
    if not other or len(text) > _SHORT_TEXT or not (text.isupper() or text.islower()):
        return []
    if any(is_known_word(word.lower()) for word in read):
        return []
    faults = _faults([word.decode(other, "replace") for word in words])
    rival = faults <= max(1, _faults(read)) if page == "koi8-u" else faults == 0 and _faults(read) > 1
    return [other] if rival else []


def _is_surely_garbled(read: list[str]) -> bool:
    garbled = sum(bool(_NO_WORD.search(word) or re.search("[а-яёіїє][А-ЯЁІЇЄ]|[À-ÿ]{4}", word)) for word in read)
    return garbled * 3 > len(read)


def _is_garbled(read: list[str], page: str) -> bool:
    text = " ".join(read)
    if page == "windows-1252":
        turkish = _TURKISH_AS_WESTERN.search(text) and not _ICELANDIC.search(text)
        if turkish or _SLAVIC_AS_WESTERN.search(text) or _NO_WORD.search(text):
            return True
    elif any(re.search("[A-Za-z]{2}", word) for word in read) and not re.search("[А-я]{3}", text):
        return True
    return _is_surely_garbled(read) or (len(text) <= _SHORT_TEXT and (_faults(read) > 2 or "ґ" in text.lower()))


def _rare_pages(content: bytes, words: list[bytes]) -> list[str]:
    """Those in which every word is spelt with its own languages' letters."""
    pages = []
    for page, letters in _LETTERS.items():
        read = [word.decode(page, "replace").replace("İ", "i") for word in words]
        spelt = all(letter.isascii() or letter.lower() in f"{letters}°–—’“”„«»\xa0" for letter in "".join(read))
        western = [word.decode("windows-1252", "replace") for word in words]
        latin = sum(bool(re.search("[A-Za-z]", word)) for word in read) * 2 > len(read)
        if spelt and latin and [word.decode(page, "replace") for word in words] != western:
            pages.append(page)
    for page, common, script in (("gbk", "gb2312", "一-鿿"), ("cp949", "euc-kr", "가-힣")):
        text = content.decode(page, "replace")
        wide = re.sub(r"[\0-\x7f\u3000-\u303f\uff00-\uffef°℃№·—“”Δ]", "", text)
        usual = sum(len(letter.encode(common, "ignore")) == 2 for letter in wide[:2000]) >= 0.9 * len(wide[:2000])
        if usual and re.fullmatch(f"[{script}]+", wide):
            pages.append(page)
    if "cp949" in pages and len(set(content.decode("cp949")) - set(map(chr, range(128)))) >= _ENOUGH_SYLLABLES:
        return ["cp949"]
    return pages


def _is_telling(content: bytes, page: str) -> bool:
    """Chinese is, from three characters on: other scripts of two bytes a letter rarely pass for it so long."""
    return page != "gbk" or sum(byte > 127 for byte in content) >= 6


def _question(content: bytes, filename: str, pages: list[str]) -> Question:
    cells = dict.fromkeys(cell for cell in re.split(rb"[,;\t\r\n\"]+", content[:200_000]) if not cell.isascii())
    telling = [cell for cell in cells if len({cell.decode(page, "replace") for page in pages}) > 1] or list(cells)
    readings = {
        page: ", ".join(quoted(cell[:40].decode(page, "replace")) for cell in telling[:_NAMES_SHOWN]) for page in pages
    }
    offered = tuple((page, say("{text} in {page}", text=text, page=page)) for page, text in readings.items())
    message = say("its encoding cannot be told: {readings}.", readings=joined("; ", (label for _, label in offered)))
    return Question(filename, None, message, topic="encoding", offered=offered)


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
