"""What follows from pictures: their readings, their boards, and what is doubtful about them."""
