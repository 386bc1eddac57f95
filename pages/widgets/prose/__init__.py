"""What is only read: sentences, verdicts and tables, as plain HTML."""
