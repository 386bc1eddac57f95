"""Ten simulated assets, each with a story that the dashboard should tell."""
