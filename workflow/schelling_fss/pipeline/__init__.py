"""Config, job plan and files: the only part of the package that knows about the disk."""
