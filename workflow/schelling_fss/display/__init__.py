"""Plot style, tables, number formats and page templates."""
