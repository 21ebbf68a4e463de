"""Keeps released modules and names importable after they move. The table is old_names.toml."""

import sys
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_PREFIX = "shaftmate."


@cache
def _moves() -> dict[str, list[str]]:
    import tomllib

    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {_PREFIX + old: [_PREFIX + home for home in homes] for old, homes in table.items()}


def _moved(module: str, name: str) -> Any:
    homes = _moves().get(module, [])
    if name == "__all__" and homes:  # for `from old import *`
        spaces = [sys.modules[module], *map(import_module, homes)]
        return [each for space in spaces for each in vars(space) if not each.startswith("_")]
    if not name.startswith("__") and f"{module}.{name}" not in _moves():
        for home in homes:
            if hasattr(import_module(home), name):
                return getattr(sys.modules[home], name)
    if f"{module}.{name}" in _moves():
        return import_module(f"{module}.{name}")
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _Living(SourceFileLoader):
    """A module that still exists looks in the table for any name that it lacks."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module).setdefault("__getattr__", partial(_left, module.__name__))


def _left(module: str, name: str) -> Any:
    # Python asks a package for each submodule before importing it: spare start-up the table.
    folders = vars(sys.modules[module]).get("__path__", ())
    is_submodule = any(
        Path(folder, name).is_dir() or Path(folder, f"{name}.py").exists() for folder in folders
    )
    if is_submodule or (name.startswith("__") and name != "__all__"):
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return _moved(module, name)


class _Gone:
    """A module that no longer exists is an empty one that looks in the table for every name."""

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_moved, module.__name__)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PREFIX):
            return None
        if spec := PathFinder.find_spec(name, path, target):
            if type(spec.loader) is SourceFileLoader and spec.origin:
                spec.loader = _Living(name, spec.origin)
            if spec.origin or name not in _moves():  # a folder of stale bytecode is no package
                return spec
        if name not in _moves():
            return None
        is_package = any(old.startswith(f"{name}.") for old in _moves())
        return ModuleSpec(name, _Gone(), is_package=is_package)  # type: ignore[arg-type]


def install() -> None:
    sys.meta_path.insert(0, _Finder())
