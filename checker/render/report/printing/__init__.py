"""From the report's HTML to the pages of a PDF: by WeasyPrint or, failing that, by a browser."""
