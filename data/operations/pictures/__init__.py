"""The inbox of a survey: taking pictures in, working on them, and keeping them with the final survey."""
