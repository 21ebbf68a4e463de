"""`python -m shaftmate`."""

from shaftmate.tui.cli.main import main

main()
