"""The bundle file, and how its revisions join ours."""
