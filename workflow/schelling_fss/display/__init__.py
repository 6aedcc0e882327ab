"""Plot style, tables and page templates, and the pictures of a lattice."""
