"""The released functions of the chat's conversation that only old programs call."""

from shaftmate.tools.assistant.corrections import read_change
from shaftmate.tools.assistant.memory import Memory
from shaftmate.tools.assistant.reading.parsed_message import Said
from shaftmate.tools.assistant.reading.text import Message


def corrected_figure(message: Message, memory: Memory) -> Said | None:
    """Return what a correction changes, or None if it fits no input or several."""
    reading = read_change(message, memory)
    return reading.said or None if reading and not reading.doubts else None
