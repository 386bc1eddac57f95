"""The work list: open defects by urgency and area."""
