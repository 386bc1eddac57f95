"""Bytes in, plain values out. Nothing here knows a database."""
