"""Runs Typst. A template gets all text as JSON, so none of it is ever read as markup."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

from data.language.manner import current_language

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def typeset(template: Path, content: dict[str, Any], folder: Path) -> bytes:
    """The template finds `content` and the language as document.json.

    That lies beside the pictures in `folder`, and the template can read nothing else.
    """
    import matplotlib
    import typst

    (folder / "document.json").write_text(json.dumps(_printable(content | {"language": current_language()})), "ascii")
    fonts = Path(matplotlib.get_data_path(), "fonts", "ttf")
    for part in template.parent.glob("*.typ"):
        shutil.copy(part, folder)
    main = str(folder / template.name)
    pdf: bytes = typst.compile(main, root=str(folder), font_paths=[str(fonts)], ignore_system_fonts=True)
    return pdf


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _printable(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_printable(part) for part in value]
    return _UNPRINTABLE.sub(" ", value) if isinstance(value, str) else value
