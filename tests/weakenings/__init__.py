"""Weakens each step of a proof in turn, and demands that a test notices."""
