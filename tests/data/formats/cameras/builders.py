"""Simulated files of every make, built from an array of °C."""

from data.example.thermogram import radiometric_jpeg


def flir_jpeg(celsius, *, taken_at=None, serial="", photo=None, zoom=1.0, png=True, model="SIMULATED"):
    png_order = "<" if png else None
    return radiometric_jpeg(
        celsius, zoom=zoom, png_order=png_order, taken_at=taken_at, serial=serial, photo=photo, model=model
    )
