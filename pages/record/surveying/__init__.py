"""The parts of the Surveys page that follow a survey: its outcome, its history, and joining two."""
