"""Install shaftmate in a clean environment outside the checkout, and use it there.

python .ci/check_install.py wheel   from a wheel built from the working tree
python .ci/check_install.py git     from the local git URL, so from the last commit
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "benchmarks"))

from terminal import Terminal  # noqa: E402

LAYERS = ("catalog_db", "tools", "tui")
DUTY = ["--power", "0.75", "--speed", "1450", "--frame", "80", "--driven-shaft", "16"]
ORDER_CODE = "AL-095 16H-19N"  # as the maker prints for 0.75 kW, 4 poles at 50 Hz

PROGRAM = """
from shaftmate import select
from shaftmate.tools.duty import Duty

selection = select(torque="50 in-lb", speed=1450, series="AL")
print(selection.best().model, isinstance(selection.duty, Duty))
"""

MCP_CLIENT = """
import asyncio, os, sys
from mcp import ClientSession, StdioServerParameters
from mcp.client.stdio import stdio_client

async def main():
    server = StdioServerParameters(command=sys.argv[1], args=["mcp"], env=dict(os.environ))
    async with stdio_client(server) as streams, ClientSession(*streams) as session:
        await session.initialize()
        print((await session.call_tool("show", {"part": "al50"})).structured_content["model"])

asyncio.run(main())
"""


def require(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}")


def build_wheel(scratch: Path) -> Path:
    """From a copy, so that nothing left over from an earlier build gets in."""
    source = scratch / "source"
    for layer in LAYERS:
        shutil.copytree(ROOT / layer, source / layer, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    files = [path for layer in LAYERS for path in (source / layer).rglob("*") if path.is_file()]
    build = [sys.executable, "-m", "build", "--wheel", "--outdir", scratch, source]
    subprocess.run(build, check=True, capture_output=True)
    (wheel,) = scratch.glob("*.whl")
    shipped = set(zipfile.ZipFile(wheel).namelist())
    missing = {f"shaftmate/{path.relative_to(source).as_posix()}" for path in files} - shipped
    require(not missing, f"every source and data file is in the wheel {missing or ''}")
    return wheel


def use(bin_folder: Path, scratch: Path) -> None:
    # The folder has a tools package of its own, and is even on the module path.
    folder = scratch / "work"
    (folder / "tools").mkdir(parents=True)
    (folder / "tools" / "__init__.py").write_text("raise SystemExit('the wrong tools')")
    env = os.environ | {"SHAFTMATE_HOME": str(scratch / "home"), "PYTHONPATH": str(folder)}
    shaftmate = bin_folder / "shaftmate"

    def output(*command: str | Path) -> str:
        return subprocess.check_output(command, cwd=folder, env=env, encoding="utf-8", timeout=120)

    python = bin_folder / "python"
    require(output(shaftmate, "--version").startswith("shaftmate "), "--version")
    require(output(python, "-m", "shaftmate", "--version").startswith("shaftmate "), "python -m")
    require(output(python, "-c", PROGRAM).split() == ["AL-090", "True"], "the API and an old name")
    selection = json.loads(output(shaftmate, "select", *DUTY, "--json"))
    require(selection["candidates"][0]["order_code"] == ORDER_CODE, "a selection")
    output(shaftmate, "saved", "save", "pump", *DUTY)
    output(shaftmate, "report", "--saved", "pump", "-o", "sheet.html")
    require(
        ORDER_CODE in (folder / "sheet.html").read_text("utf-8"), "a report of a saved selection"
    )
    require("AL-095" in output(shaftmate, "ask", "0.75kW 4P 50Hz"), "the assistant")
    require(output(python, "-c", MCP_CLIENT, shaftmate).strip() == "AL-050", "MCP")
    with Terminal([str(shaftmate)], env, folder) as terminal:
        terminal.wait_for("Search")
        terminal.type("dscr200")
        terminal.wait_for("10000 rpm")
    print("ok: the TUI")


def main(origin: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        package = f"git+{ROOT.as_uri()}" if origin == "git" else str(build_wheel(scratch))
        venv.create(scratch / "env", with_pip=True)
        bin_folder = scratch / "env" / "bin"
        pip = [bin_folder / "python", "-m", "pip", "install", "-qq", "--disable-pip-version-check"]
        subprocess.run([*pip, "-c", ROOT / "constraints.txt", package], check=True, cwd=scratch)
        use(bin_folder, scratch)


if __name__ == "__main__":
    main(sys.argv[1])
