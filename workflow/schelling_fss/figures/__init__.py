"""A module for each study and a function for each figure. A figure draws; it never fits."""
