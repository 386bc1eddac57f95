"""The database: its tables and migrations, the store of an acting user, and the cache."""
