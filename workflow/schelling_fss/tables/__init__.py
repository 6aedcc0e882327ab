"""A module for each study and a function for each table."""
