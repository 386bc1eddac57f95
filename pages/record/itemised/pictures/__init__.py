"""The pictures of an itemised survey: its inbox, the findings made from them, and which are kept."""
