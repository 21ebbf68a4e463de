"""The user's own data, in one SQLite file: `selections`, `projects`, `catalogs` and `settings`.

Every call opens the file, runs one transaction and closes it, so any thread may call.
"""
