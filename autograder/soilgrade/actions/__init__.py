"""What an instructor does, as plain functions that print nothing. The commands and the desk both call them."""
