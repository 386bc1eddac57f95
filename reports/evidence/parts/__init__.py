"""The parts of a report that follow its first page. The Evidence page shows their tables too."""
