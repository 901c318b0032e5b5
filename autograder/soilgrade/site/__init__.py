"""A static site on which a class does its homework with nothing installed."""
