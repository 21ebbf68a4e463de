"""Names, the search index, order codes, datasheets and outlines."""
