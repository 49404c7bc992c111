"""What `diff` prints: the changes between two results."""
