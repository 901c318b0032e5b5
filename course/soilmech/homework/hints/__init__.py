"""Help for a student who is stuck, none of which gives a value of their own variant."""
