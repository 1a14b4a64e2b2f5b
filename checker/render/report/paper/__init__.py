"""A calculation sheet fitted to one page."""
