"""Numbers and dates as people type them. Forms and the importer share these readers."""
