"""A cue that is narrowed to one message finds what the whole cue finds."""

from collections import Counter
from pathlib import Path

from assistant.scoring import cases

from shaftmate.tools.assistant.reading import text


def test_a_narrowed_cue_finds_the_same_words(monkeypatch):
    monkeypatch.setattr(text, "_EARLY_MESSAGES", float("inf"))
    files = sorted((Path(__file__).parent / "questions").glob("*.txt"))
    names = [
        name
        for file in text._CUE_FILES
        for name, spellings in text.words(file).items()
        if isinstance(spellings, str)
    ]
    found = 0
    for typed, _ in [case for file in files for case in cases(file)][::150]:
        message = text.Message(typed)
        for name in names:
            whole = [hit.span() for hit in text.cue(name).finditer(message.text)]
            assert [hit.span() for hit in message.hits(name)] == whole, (name, typed)
            found += len(whole)
    assert found > 500


def test_no_cue_hides_another_of_the_same_name():
    names = Counter(name for file in text._CUE_FILES for name in text.words(file))
    assert [name for name, count in names.items() if count > 1] == []
