"""The README and the docs as one web page, for a reader who has only the wheel."""
