"""The record of every job. The queue only says what to do next, and can be lost."""
