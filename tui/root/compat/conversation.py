"""The released functions of the chat's conversation that only old programs call."""

from shaftmate.tools.assistant.corrections import read_change
from shaftmate.tools.assistant.memory import Memory
from shaftmate.tools.assistant.reading.parsed_message import Said
from shaftmate.tools.assistant.reading.text import Message
from shaftmate.tools.assistant.switch_drive import tell


def corrected_figure(message: Message, memory: Memory) -> Said | None:
    """Return what a correction changes, or None if it fits no input or several."""
    reading = read_change(message, memory)
    return reading.said or None if reading and not reading.doubts else None


def corrected_figure_in_texts(message: Message, earlier: list[str]) -> Said | None:
    """As `corrected_figure`, for the drive that these earlier messages describe."""
    memory = Memory()
    for text in earlier:
        tell(memory, text)
    return corrected_figure(message, memory)
