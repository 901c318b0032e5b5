"""What goes out: task sheets, feedback pages, marks and the class report."""
