"""A folder a study. docs/development.md describes what it holds."""
