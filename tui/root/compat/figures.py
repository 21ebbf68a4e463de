"""The figure reader's released functions that only old programs call."""

from shaftmate.tools.assistant.reading.amounts import Amount
from shaftmate.tools.assistant.reading.figures import report_figure
from shaftmate.tools.assistant.reading.nearby_words import Surroundings
from shaftmate.tools.assistant.reading.parsed_message import Reading


def plain_number(amount: Amount) -> float:
    return amount.number


def may_matter(reading: Reading, amount: Amount) -> bool:
    """Whether an unused number could be an input that is missing."""
    trial = Reading(reading.message, said=reading.said)
    report_figure(trial, Surroundings(reading.message, [amount]), amount)
    return bool(trial.loose)
