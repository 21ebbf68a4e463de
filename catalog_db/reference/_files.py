"""The data files beside this module."""

import csv
from pathlib import Path


def text(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(text(name).splitlines()))
