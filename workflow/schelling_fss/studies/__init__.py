"""A folder a study. docs/internals/development.md describes what it holds."""
