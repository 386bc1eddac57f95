"""Everything that is stored, read from files or written to them. docs/architecture.md lists the floors."""
