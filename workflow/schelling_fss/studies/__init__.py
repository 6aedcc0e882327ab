"""A folder a study, and `shared` for what several use. docs/internals/development.md has more."""
