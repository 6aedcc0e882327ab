"""The config's model, and reading users' files."""
