"""Whose name heads the documents. It belongs to one database, and does not travel in bundles."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Company:
    """`logo` is a PNG."""

    name: str = ""
    logo: bytes | None = None
