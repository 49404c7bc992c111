"""What `explain` prints: the path from the applied forces to one wall."""
