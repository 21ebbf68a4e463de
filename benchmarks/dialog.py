"""A key in the guided dialog, until its live panels are drawn again, in CPU time."""

import asyncio
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from piloting import LARGE, running

_DRIVES = (
    ("centrifugal pump", "7.5", "1460", "16", "30", "45", "180", "38", "32", "0.15"),
    ("lathe", "0.75", "2850", "12", "60", "35", "12", "19", "16", "0.05"),
    ("crane", "132", "985", "24", "5", "50", "3500", "80", "75", "0.25"),
)
# Enters before the machine, power, speed, hours, starts, temperature, peak, shafts and offset.
_ENTERS = (0, 2, 1, 1, 1, 1, 1, 1, 1, 1)


async def _key_times_ms() -> list[float]:
    times_ms = []
    async with running(LARGE, painted=True) as user:
        await user.press("f3")
        for drive in _DRIVES:
            for enters, answer in zip(_ENTERS, drive, strict=True):
                await user.press(*["enter"] * enters)
                for character in answer:
                    start = time.process_time()
                    user.send(f":{character}")
                    await user.until_drawn()
                    times_ms.append((time.process_time() - start) * 1000)
            assert "Best of each kind" in user.screen and "● Alignment" in user.screen
            await user.press("ctrl+n")
    return times_ms


def key_to_panel_p95_ms() -> float:
    """At 140×40, with the catalogs of SHAFTMATE_HOME, where it also writes its drafts."""
    return statistics.quantiles(asyncio.run(_key_times_ms()), n=20)[-1]


if __name__ == "__main__":
    print(f"{key_to_panel_p95_ms():.1f} ms")
