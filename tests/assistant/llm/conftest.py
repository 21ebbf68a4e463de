import threading

import pytest
from assistant.llm.loopback import Loopback

from shaftmate.tools.assistant.llm.config import configured
from shaftmate.tools.assistant.llm.conversation import ModelConversation


@pytest.fixture
def server(monkeypatch, warm_home):
    """A scripted endpoint, named in the environment as a user would name it."""
    with Loopback() as running:
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("SHAFTMATE_LLM_URL", running.url)
        monkeypatch.setenv("SHAFTMATE_LLM_MODEL", "scripted")
        monkeypatch.delenv("SHAFTMATE_LLM_KEY", raising=False)
        monkeypatch.delenv("SHAFTMATE_LLM_TIMEOUT", raising=False)
        yield running
        running.stopped.set()
        running.shutdown()
    assert running.faults == []


@pytest.fixture
def chat(server):
    def start(*script, **options):
        server.script += script
        return ModelConversation(configured(), **options)

    return start
