import shutil

import pytest


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Reports and exports go to the current folder."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def no_system_clipboard(monkeypatch):
    """A developer's own clipboard is left alone."""
    monkeypatch.setenv("SSH_CONNECTION", "a test")
    monkeypatch.setenv("TERM", "xterm-256color")
    for name in ("TERM_PROGRAM", "VTE_VERSION"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def _one_folder(tmp_path_factory, built_database):
    folder = tmp_path_factory.mktemp("tui-home")
    shutil.copy(built_database, folder)
    return folder


@pytest.fixture
def emptied_home(home, _one_folder, monkeypatch):
    """With no store, but in one folder for all, so the catalogs stay loaded. Import none into it."""
    for path in _one_folder.glob("user.db*"):
        path.unlink()
    monkeypatch.setenv("SHAFTMATE_HOME", str(_one_folder))
    return _one_folder
