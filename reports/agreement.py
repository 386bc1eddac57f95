"""Sentences that agree with a list of names, and give no number."""

from data.language.messages import say


def one_or_several(one: str, several: str, count: int, /, **values: object) -> str:
    """Mark both with `for_later`. `say_count` would not do: in Russian its singular also serves 21."""
    return say(one if count == 1 else several, **values)
