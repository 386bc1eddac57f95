"""The language and the degrees of a page, and of its charts."""
