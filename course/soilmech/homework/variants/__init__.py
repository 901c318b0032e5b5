"""Which numbers a student gets."""
