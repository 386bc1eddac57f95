"""A list of equipment as it is pasted from a spreadsheet, or typed."""
