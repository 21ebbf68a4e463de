"""The figure reader's released functions that only old programs call."""

from shaftmate.tools.assistant.reading.amounts import Amount
from shaftmate.tools.assistant.reading.figures import report_figure
from shaftmate.tools.assistant.reading.nearby_words import Surroundings
from shaftmate.tools.assistant.reading.parsed_message import Reading
from shaftmate.tools.assistant.reading.text import Message


def plain_number(amount: Amount) -> float:
    return amount.number


def may_matter(reading: Reading | Message, amount: Amount) -> bool:
    """Whether an unused number could be an input that is missing."""
    if isinstance(reading, Message):  # as in 0.2
        reading = Reading(reading)
    trial = Reading(reading.message, said=reading.said)
    report_figure(trial, Surroundings(reading.message, [amount]), amount)
    return bool(trial.loose)
