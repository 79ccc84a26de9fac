"""The worker pool, and the store of finished runs."""
