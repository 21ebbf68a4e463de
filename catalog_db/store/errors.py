"""What can go wrong with the store. Each message gives the cause, then the way out."""

from ..errors import UserError


class StoreError(UserError):
    """The store could not do what was asked. Nothing in it has changed."""


class DamagedStoreError(StoreError):
    """The file, or one entry in it, cannot be read."""


class NewerStoreError(StoreError):
    """The file was written by a later version of shaftmate."""


class ReadOnlyStoreError(StoreError):
    """The file or its folder cannot be written."""


class NoSuchSelectionError(StoreError):
    """No saved selection has that name."""


class NoSuchProjectError(StoreError):
    """No project has that name."""


class NoSuchDriveError(StoreError):
    """The project has no such drive."""


class NoSuchCatalogError(StoreError):
    """No imported catalog has that name."""


class NameTakenError(StoreError):
    """A saved selection, a project or an imported catalog already has that name."""
