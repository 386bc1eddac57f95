"""The general file formats that cameras wrap their data in."""
