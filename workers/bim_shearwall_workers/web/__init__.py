"""The page at the root of `serve`. Its routes are private: they may change with any release."""
