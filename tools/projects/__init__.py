"""Projects: a title block and its drives, kept in the user's store.

`editing` changes one, `sizing` sizes it, `overview` lists it, `papers` writes it up, and `sharing`
exports and imports it.
"""
