"""Japanese, Chinese and Korean words that people search by. The list is model-written."""

from functools import cache

from ._files import rows


@cache
def english_for() -> dict[str, str]:
    return {
        spelling: row["english"]
        for row in rows("search-words.csv")
        for spelling in row["spellings"].split()
    }
