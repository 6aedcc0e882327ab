"""The verdicts, the LaTeX macros and the HTML pages."""
