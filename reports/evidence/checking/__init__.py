"""The parts of checking a report: what its first page must show, what the reader is told, and the reprint."""
