"""What to do with a camera's file that is kept without temperatures."""

from data.language.messages import for_later, say

_EXPORTS = {
    "FLIR": for_later("Export a CSV with a temperature for each pixel from FLIR's software."),
    "Fluke": for_later("Export its temperatures as text from Fluke SmartView."),
    "Testo": for_later("Export its temperatures from testo IRSoft, and save them as CSV."),
    "HIKMICRO": for_later("Export its temperature matrix as CSV from HIKMICRO Analyzer."),
    "DJI": for_later("Read its temperatures in DJI Thermal Analysis Tool, or export a CSV with one for each pixel."),
}
_ANY_EXPORT = for_later("If the camera's software exports a CSV with a temperature for each pixel, use that.")


def export_advice(make: str = "") -> str:
    return say(_EXPORTS.get(make, _ANY_EXPORT))


def cannot_read(make: str) -> str:
    return say(
        "Thermofleet cannot read this layout of {make}'s own thermal format. {advice}",
        make=make,
        advice=export_advice(make),
    )
