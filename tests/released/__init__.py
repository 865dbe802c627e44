"""Holds the public names, flags, exit codes and JSON keys to those that were released."""
