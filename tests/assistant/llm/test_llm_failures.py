"""Whatever fails, the offline assistant answers, a notice says why, and the key stays secret."""

import json
import logging
import socket
import subprocess
import sys

import pytest
from assistant.llm.loopback import call, completion, failure

from shaftmate.tools.assistant.llm.config import configured

QUESTION = "AL series for 0.75 kW at 1450 rpm"
KEY = "made-up-key-for-this-test-0123456789"
DONE = completion("Done.")


def notice_of_fall_back(conversation):
    reply = conversation.say(QUESTION)
    assert not reply.from_model
    assert reply.calls[-1].result.torque_nm == pytest.approx(9550 * 0.75 / 1450)
    assert "The offline assistant answers" in reply.notice
    return reply.notice


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (completion(None), "empty"),
        (completion(" \n"), "empty"),
        (completion("<think>Hmm"), "empty"),
        (failure(401, "no"), "needs a key (HTTP 401); set SHAFTMATE_LLM_KEY"),
        (failure(429, "slow down"), "rate limit or quota is used up (HTTP 429: slow down)"),
        (failure(400, "scripted does not support tools"), "does not support tools"),
        (failure(404, "no such model"), "check SHAFTMATE_LLM_URL and SHAFTMATE_LLM_MODEL"),
        ((502, b"<html>Bad gateway</html>"), "failed (HTTP 502)"),
        ((307, b"", {"Location": "/elsewhere"}), "HTTP 307"),
        ((200, b"<html>Welcome</html>"), "not a chat completion"),
        ((200, {"choices": []}), "not a chat completion"),
        ((200, {"choices": [{"message": None}]}), "not a chat completion"),
        ((200, {"choices": [{"message": {"content": 7}}]}), "not a chat completion"),
        ((200, {"choices": [{"message": {"tool_calls": [7]}}]}), "not a chat completion"),
        (completion("x" * 2_000_000), "too long"),
        (lambda handler: None, "Nothing answers"),
    ],
)
def test_a_failed_request_falls_back_with_no_retry(chat, server, step, words):
    assert words in notice_of_fall_back(chat(step))
    assert len(server.requests) == 1


def test_a_dead_endpoint(chat, monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        port = closed.getsockname()[1]
    monkeypatch.setenv("SHAFTMATE_LLM_URL", f"http://127.0.0.1:{port}/v1")
    assert f"Nothing answers at 127.0.0.1:{port}" in notice_of_fall_back(chat())


def test_rounds_are_bounded(chat, server):
    again = completion(None, call("show", {"part": "AL-050"}))
    assert "after 6 rounds" in notice_of_fall_back(chat(*[again] * 20))
    assert len(server.requests) == 6


def silent(handler):
    handler.server.stopped.wait()


def dripping(handler):
    handler.send_response(200)
    handler.end_headers()
    while not handler.server.stopped.wait(0.02):
        handler.wfile.write(b" ")


def slow_call(handler):
    handler.server.stopped.wait(0.2)
    handler.answer(*completion(None, call("show", {"part": "AL-050"})))


@pytest.mark.parametrize("script", [[silent], [dripping], [slow_call] * 6])
def test_the_time_limit_covers_the_whole_answer(chat, monkeypatch, script):
    monkeypatch.setenv("SHAFTMATE_LLM_TIMEOUT", "0.5")
    assert "did not finish in 0.5 s" in notice_of_fall_back(chat(*script))


def test_a_refused_key_is_not_sent_again(chat, server):
    conversation = chat(failure(401, "no"), DONE)
    assert "from here on" in notice_of_fall_back(conversation)
    assert not conversation.say(QUESTION).from_model
    assert len(server.requests) == 1


def test_the_model_is_given_up_after_three_failures_in_a_row(chat, server):
    busy = failure(429, "busy")
    conversation = chat(busy, busy, DONE, busy, busy, busy, DONE)
    replies = [conversation.say(QUESTION) for _ in range(7)]
    assert [reply.from_model for reply in replies] == [False] * 2 + [True] + [False] * 4
    assert replies[4].notice.endswith("this time.")
    assert replies[5].notice.endswith("from here on.")
    assert len(server.requests) == 6


def test_without_the_openai_package(chat, monkeypatch):
    monkeypatch.setitem(sys.modules, "openai", None)
    assert "pip install openai" in notice_of_fall_back(chat())


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("URL", ""),
        ("MODEL", " "),
        ("URL", "127.0.0.1/v1"),
        ("URL", "http://[oops"),
        ("URL", "http://127.0.0.1:port/v1"),
        ("URL", "{url}?key=" + KEY),
        ("URL", KEY),
        ("KEY", f"{KEY} é"),
        ("TIMEOUT", "soon"),
        ("TIMEOUT", "0"),
        ("TIMEOUT", "nan"),
    ],
)
def test_a_bad_configuration_names_its_variable(chat, server, monkeypatch, name, value):
    monkeypatch.setenv(f"SHAFTMATE_LLM_{name}", value.format(url=server.url))
    notice = notice_of_fall_back(chat())
    assert f"SHAFTMATE_LLM_{name}" in notice
    assert KEY not in notice + repr(configured())
    assert server.requests == []


def test_the_whole_address_of_the_api_is_taken_too(chat, server, monkeypatch):
    monkeypatch.setenv("SHAFTMATE_LLM_URL", f"{server.url}/chat/completions/")
    assert chat(DONE).say("hello").from_model


def test_there_is_no_default_endpoint(server, monkeypatch):
    monkeypatch.delenv("SHAFTMATE_LLM_URL")
    monkeypatch.delenv("SHAFTMATE_LLM_MODEL")
    monkeypatch.setenv("OPENAI_BASE_URL", server.url)
    monkeypatch.setenv("OPENAI_API_KEY", "other")
    assert configured() is None


def test_reading_the_configuration_imports_nothing_heavy():
    code = "import sys, shaftmate.tools.assistant.llm.config; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"openai", "pydantic", "sqlalchemy", "asyncio"} & set(loaded)


@pytest.mark.parametrize("key", ["", KEY])
def test_only_our_own_key_is_sent(chat, server, monkeypatch, key):
    monkeypatch.setenv("SHAFTMATE_LLM_KEY", key)
    for name in ("API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"):
        monkeypatch.setenv(f"OPENAI_{name}", "foreign")
    monkeypatch.setenv("OPENAI_BASE_URL", f"{server.url}/foreign")
    monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", "Authorization: foreign\nX-Api-Key: foreign")
    assert chat(DONE).say("hello").from_model
    (headers,) = server.headers
    assert "foreign" not in json.dumps(headers)
    assert headers.get("authorization") == (f"Bearer {key}" if key else None)


@pytest.mark.parametrize(
    "script",
    [
        [failure(401, f"Incorrect API key: {KEY}")],
        [failure(429, f"Quota of {KEY[:12]}**** is spent")],
        [(500, f"Bearer {KEY}".encode())],
        [(200, KEY.encode())],
        [completion(f"Your key is {KEY}.")],
        [completion(KEY, call("search", {"text": KEY}, KEY), call(KEY, {KEY: 1})), DONE],
    ],
)
def test_an_echoed_key_goes_nowhere(chat, server, monkeypatch, home, caplog, capfd, script):
    monkeypatch.setenv("SHAFTMATE_LLM_KEY", KEY)
    caplog.set_level(logging.DEBUG)
    reply = chat(*script).say(QUESTION)
    assert server.script == []
    seen = [reply.to_json(), configured(), caplog.text, capfd.readouterr(), server.requests]
    seen += [path.read_bytes() for path in home.rglob("*") if path.is_file()]
    assert KEY[:12] not in repr(seen)
