"""How the drive that a model passes to a tool differs from what the user said."""

from typing import Any

from ...drives.duty import Duty
from ...registry import TOOLS
from ...values.inputs import Quantity
from ...values.wording import exact
from ..reply import Call
from .figures import unsupported

Inputs = dict[str, Any]


def last_duty(calls: list[Call]) -> Inputs:
    """The drive of the last call that took one."""
    for call in reversed(calls):
        duty = {n: v for n, v in call.arguments.items() if n in Duty.inputs() and v is not False}
        if duty and issubclass(TOOLS[call.tool].request_type, Duty):
            return duty
    return {}


def invented(sent: Inputs, sources: list[str]) -> Inputs:
    """The quantities whose figures, as the model wrote them, are not in the conversation."""
    return {
        name: Duty.read_input(name, value)
        for name, spec in Duty.inputs().items()
        for key, value in sent.items()
        if isinstance(spec, Quantity)
        and key.lstrip("-").replace("-", "_") in (name, spec.flag.replace("-", "_"))
        and unsupported(str(value), sources)
    }


def omitted(passed: Inputs, heard: Inputs, earlier: Inputs, text: str) -> Inputs:
    """What the offline assistant has `heard` and the model did not pass, but not its guesses."""
    lost = {}
    for name, value in heard.items():
        written = isinstance(value, float) and not unsupported(exact(value), [text])
        if name not in passed and (name in earlier or value is True or written):
            lost[name] = value
    return lost
