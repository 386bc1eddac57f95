"""The parts of the Defects page."""
