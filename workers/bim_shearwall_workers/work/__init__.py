"""Doing the work: the steps of a job, the queues that carry them, and the process that runs them."""
