"""Rebuild the weights: `python -m shaftmate.tools.assistant.training.train [--score] [NAME…]`.

It needs scikit-learn. `--score` writes nothing, and gives the accuracy on held-out examples.
"""

import json
import math
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from ....catalog_db.queries import library
from ...explain.topics import topics, wordings
from ..classifier import STEP, WEIGHTS, Model, encode, features, tf_idf
from ..reading.amounts import find_amounts
from ..reading.drive_choice import wording
from ..reading.machine_nouns import machines_in
from ..reading.reader import read
from ..reading.requests import with_facts
from ..reading.text import Message
from ..topic_choice import for_classifier

FOLDER = Path(__file__).parent
Examples = list[tuple[str, str]]  # texts and their labels
Weights = dict[str, list[float]]  # of each feature, by label
_STORIES = (
    "It is a 30 kW pump", "The shaft is 38 mm", "40 hp fan at 1780 rpm", "Motor is 28, pump is 24",
    "It runs at 45 Hz", "I have 8 mm and 5/16", "The drawing says 140", "It is at 80 C",
    "Mixer, 1450 rpm", "The bore is 42", "This is on a conveyor", "It is 0.5 mm off",
)  # fmt: skip


def read_examples(name: str) -> Examples:
    """Read the files whose names begin so. Bars or new lines part the texts under a [label]."""
    examples, label = [], ""
    for path in sorted(FOLDER.glob(f"{name}*.txt"), key=lambda path: path.stem):
        for line in path.read_text("utf-8").splitlines():
            if heading := re.fullmatch(r"\[(.+)\]", line):
                label = heading[1]
            elif line and not line.startswith("# "):
                examples += [(text, label) for text in line.split(" | ")]
    return examples


def _padded(examples: Examples) -> Examples:
    """Put a harmless clause before each example."""
    chance = random.Random(0)
    padding = [text for text, label in read_examples("clauses-talk") if label == "harmless"]
    return [(f"{chance.choice(padding)}. {text}", label) for text, label in examples]


def _topic_examples(examples: Examples) -> Examples:
    chance = random.Random(0)
    for topic, entry in topics().items():
        texts = [topic, *entry.get("names", ()), *wordings(entry), entry["summary"]]
        clues = entry.get("clues", "").split()
        texts += [" ".join(chance.sample(clues, min(3, len(clues)))) for _ in clues[::2]]
        texts += [" ".join(clues), " ".join(entry.get("points", ()))]
        examples = examples + [(text, topic) for text in texts if text]
    return [(for_classifier(text), topic) for text, topic in examples]


def _task_examples(examples: Examples) -> Examples:
    return examples + _padded(examples * 2)


def _request_examples(examples: Examples) -> Examples:
    chance = random.Random(0)
    for label in ("advice", "failure"):
        asked = [text for text, _ in read_examples(f"topics-{label}")]
        # A story may hold figures, and still ask for no size.
        asked += [f"{chance.choice(_STORIES)}. {text}" for text in asked[::4]]
        examples = examples + [(text, label) for text in asked]
    names = ("ROTEX 38", "TY70", "L100", "1050T", "AL-090", "RSC130", "ML4")
    others = ("failure", "advice", "context")
    tasks = [text for text, label in read_examples("tasks") if not label.startswith(others)]
    for text in chance.sample(tasks, min(400, len(tasks))):
        named = text if "XX" in text else f"{text} XX"  # XX stands for the part's name
        examples.append((named.replace("XX", chance.choice(names)), "part"))
    others_too = [each for each in examples if each[1] not in ("size", "part", "vague")]
    examples += _padded(others_too[::2])
    return [(with_facts(read(text, library())), label) for text, label in examples]


def _clause_examples(examples: Examples) -> Examples:
    chance = random.Random(0)
    words = (FOLDER / "plain-words.txt").read_text("utf-8").partition("\n")[2].split()
    chance.shuffle(words)
    bags = [" ".join(words[at : at + 3]) for at in range(0, len(words), 3)]
    padding = [text for text, label in examples if label == "harmless"] + bags
    padded = [(f"{chance.choice(padding)}, {text}", label) for text, label in examples[::2]]
    for text, label in read_examples("key-words") * 2:
        padded.append((f"{chance.choice(padding)} {text}", label))
    return examples + padded + [(bag, "harmless") for bag in bags]


def _thing_examples(examples: Examples) -> Examples:
    """Take the figures and the machines out, as the reader does."""
    found = []
    for text, label in examples:
        message = Message(text)
        spans = [(each.start, each.end) for each in find_amounts(message)]
        spans += [each[:2] for each in machines_in(message, library(), [0])]
        found.append((wording(message, (0, len(message.text)), spans), label))
    return found + [each for each in found if each[1] == "neutral"] * 2


class Settings(NamedTuple):
    extend: Callable[[Examples], Examples]  # adds examples that are made from the written ones
    most_fragments: int  # how many word pairs and n-grams are kept; every word is
    smallest_weight: float
    damping: float
    with_centroids: bool = False  # they help where each label has few examples
    gram_share: float = 1  # how much an n-gram counts beside a word


SETTINGS = {
    "requests": Settings(_request_examples, 6000, 0.3, 0),
    "tasks": Settings(_task_examples, 9000, 0.3, 8),
    "topics": Settings(_topic_examples, 0, 0.7, 3, with_centroids=True),
    "things": Settings(_thing_examples, 2500, 0.2, 10),
    "clauses": Settings(_clause_examples, 7000, 0.4, 25, gram_share=0.5),
}


def _is_word(feature: str) -> bool:
    return not re.search("[ #]", feature)


def _with_centroids(
    fitted: Weights, rows: list[dict[str, float]], labels: Sequence[str]
) -> Weights:
    """Add to each label's score a multiple of the text's cosine with that label's examples."""
    sums: dict[str, dict[str, float]] = {label: defaultdict(float) for label in sorted(labels)}
    for row, label in zip(rows, labels, strict=True):
        for feature, value in row.items():
            sums[label][feature] += value
    totals = [(each, sum(each.values())) for each in sums.values()]
    return {
        feature: [
            0.5 * weight + 30 * math.sqrt(each.get(feature, 0) / total)
            for weight, (each, total) in zip(weights, totals, strict=True)
        ]
        for feature, weights in fitted.items()
    }


def extended(name: str, examples: Examples) -> Examples:
    """Add the examples that are made from the written ones."""
    return SETTINGS[name].extend(examples)


def fit(
    name: str, examples: Examples
) -> tuple[LogisticRegression, DictVectorizer, dict[str, float]]:
    """Fit a model, drop its weakest features, and fit it again. Return its columns and IDFs too."""
    settings, columns = SETTINGS[name], DictVectorizer()
    texts, labels = zip(*extended(name, examples), strict=True)
    counts = [Counter(features(text)) for text in texts]
    spread = Counter(feature for each in counts for feature in each)
    # Halfway to equal weights: a rare label is learned, and a common one stays the likelier.
    sizes = Counter(labels)
    balance = {label: math.sqrt(len(labels) / len(sizes) / n) for label, n in sizes.items()}
    model = LogisticRegression(C=30, class_weight=balance, solver="newton-cg")
    idf = {each: 1 + math.log(len(counts) / n) for each, n in spread.items()}
    idf |= {each: value * settings.gram_share for each, value in idf.items() if each[0] == "#"}

    def fit_on(kept: list[str], tolerance: float) -> Weights:
        kept_idf = {each: idf[each] for each in kept}
        rows = [tf_idf(each, kept_idf, settings.damping) for each in counts]
        model.set_params(tol=tolerance).fit(columns.fit_transform(rows), labels)
        fitted = dict(zip(columns.feature_names_, model.coef_.T.tolist(), strict=True))
        return _with_centroids(fitted, rows, labels) if settings.with_centroids else fitted

    words = list(filter(_is_word, spread))
    fragments = [each for each, n in spread.items() if n > 1 and not _is_word(each)]
    if len(fragments) > settings.most_fragments > 0:
        rough = fit_on(words + fragments, 5e-4)
        fragments.sort(key=lambda each: -max(map(abs, rough[each])) * spread[each] ** 0.25)
    weights = fit_on(words + fragments[: settings.most_fragments], 5e-5)
    model.coef_.T[:] = list(weights.values())  # with the centroids, if any
    return model, columns, {each: idf[each] for each in weights}


def train(name: str, examples: Examples) -> str:
    """Return the text of a weights file."""
    settings, rows = SETTINGS[name], []
    model, columns, idf = fit(name, examples)
    for feature, row in zip(columns.feature_names_, model.coef_.T.tolist(), strict=True):
        large = [(at, w) for at, w in enumerate(row) if abs(w) >= settings.smallest_weight]
        numbers = [idf[feature] / STEP, *(n for at, w in large for n in (at, w / STEP))]
        if large or _is_word(feature):
            rows.append(f"{feature}\t{''.join(encode(round(each)) for each in numbers)}")
    intercepts = [round(each, 2) for each in model.intercept_]
    head = {"labels": list(model.classes_), "intercepts": intercepts, "damping": settings.damping}
    return "\n".join([json.dumps(head), *sorted(rows), ""])


def write_weights(name: str) -> None:
    (WEIGHTS / f"{name}.txt").write_text(train(name, read_examples(name)), "utf-8")


def print_score(name: str) -> None:
    """Train without every fifth example, and test the stored form of the model on those."""
    examples = read_examples(name)
    model = Model.parse(train(name, [each for at, each in enumerate(examples) if at % 5]))
    right = sum(next(iter(model.classify(text))) == label for text, label in examples[::5])
    print(f"{name}: {right} of {len(examples[::5])} held-out examples")


if __name__ == "__main__":
    for each in [word for word in sys.argv[1:] if word != "--score"] or SETTINGS:
        (print_score if "--score" in sys.argv else write_weights)(each)
