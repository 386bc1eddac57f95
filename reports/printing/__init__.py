"""The documents for the field: the survey report, the work list, the route sheet and the labels."""
