"""One chat-completions request. Whatever goes wrong becomes a ModelError that is safe to show."""

import asyncio
import json
import re
import threading
from concurrent.futures import Future
from dataclasses import dataclass
from importlib import import_module
from typing import Any
from urllib.parse import urlsplit

from ...values.wording import exact
from .config import KEY, MODEL, TIMEOUT, URL, Config

Message = dict[str, Any]

MAX_RESPONSE_BYTES = 1_000_000
_MAX_QUOTED_CHARS = 200
_KEY_PIECE_CHARS = 8
_THIS_MACHINE = re.compile(r"localhost|::1|127(\.\d+){3}")
# The client reads the last one back from the request, to know how to return the response.
_CLIENT_HEADERS = {"host", "content-length", "x-stainless-raw-response"}
_OWN_HEADERS = {
    "Content-Type": "application/json",
    "Accept": "application/json",
    "User-Agent": "shaftmate",
}


class ModelError(Exception):
    """The model gave no answer. `lasting`: asking again will not help."""

    def __init__(self, message: str, lasting: bool = False) -> None:
        super().__init__(message)
        self.lasting = lasting


@dataclass(frozen=True)
class ToolCall:
    id: str
    name: str
    arguments: dict[str, Any] | None  # None if the model did not send a JSON object


@dataclass(frozen=True)
class Completion:
    text: str
    calls: list[ToolCall]
    cut_short: bool


def require_client() -> None:
    try:
        import_module("openai")
    except ImportError:
        raise ModelError(
            "Using a model needs the openai package: pip install openai.", lasting=True
        ) from None


def complete(
    config: Config, messages: list[Message], tools: list[Message], seconds: float
) -> Completion:
    """Returns or raises within `seconds`, however slowly the bytes or a name look-up come."""
    outcome: Future[Completion] = Future()

    def work() -> None:
        try:
            body = asyncio.run(asyncio.wait_for(_post(config, messages, tools), seconds))
            outcome.set_result(_read(body, config.key))
        except Exception as error:
            # Only the explanation leaves this thread: the error may hold an echo of the key.
            outcome.set_exception(_explained(error, config))

    # A thread of its own also serves a caller whose event loop is already running.
    threading.Thread(target=work, daemon=True).start()
    try:
        return outcome.result(seconds)
    except TimeoutError:
        raise too_slow(config) from None


def too_slow(config: Config) -> ModelError:
    return ModelError(
        f"The model did not finish in {exact(config.timeout_s)} s; {TIMEOUT} sets the limit."
    )


async def _post(config: Config, messages: Any, tools: Any) -> bytes:
    import openai

    async def own_headers(request: Any) -> None:
        """The client adds headers from OPENAI_* variables, which are meant for another service."""
        for name in set(request.headers) - _CLIENT_HEADERS:
            del request.headers[name]
        request.headers.update(_OWN_HEADERS)
        if config.key:
            request.headers["Authorization"] = f"Bearer {config.key}"

    http = openai.DefaultAsyncHttpxClient(
        event_hooks={"request": [own_headers]},
        follow_redirects=False,  # the key goes to the configured address and no other
        trust_env=not _THIS_MACHINE.fullmatch(urlsplit(config.url).hostname or ""),  # no proxy
    )
    body = bytearray()
    async with (
        openai.AsyncOpenAI(
            base_url=config.url, api_key="unused", max_retries=0, timeout=None, http_client=http
        ) as client,
        client.chat.completions.with_streaming_response.create(
            model=config.model, messages=messages, tools=tools
        ) as response,
    ):
        async for chunk in response.iter_bytes():
            body += chunk
            if len(body) > MAX_RESPONSE_BYTES:
                raise ModelError("The model's reply is too long to be an answer.")
    return bytes(body)


def _read(body: bytes, key: str) -> Completion:
    try:
        choice = json.loads(body)["choices"][0]
        message = choice["message"]
        content = message.get("content") or ""
        if isinstance(content, list):
            content = "".join(part["text"] for part in content if part.get("type") == "text")
        # Some local models think aloud before they answer.
        text = content.rpartition("</think>")[2].partition("<think>")[0].strip()
        calls = [
            ToolCall(
                _cleaned(str(call.get("id") or ""), key),
                _cleaned(str(call["function"].get("name")), key),
                _arguments(call["function"].get("arguments"), key),
            )
            for call in message.get("tool_calls") or ()
        ]
        return Completion(_cleaned(text, key), calls, choice.get("finish_reason") == "length")
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ModelError(f"The endpoint's reply is not a chat completion; check {URL}.") from None


def _arguments(sent: Any, key: str) -> dict[str, Any] | None:
    """The API sends JSON text; some servers send the object itself, or nothing for no arguments."""
    try:
        parsed = json.loads(sent.strip() or "{}") if isinstance(sent, str) else sent
        json.dumps(parsed, allow_nan=False)
        arguments = {} if sent is None else _cleaned(parsed, key)
    except (ValueError, RecursionError):
        return None
    return arguments if isinstance(arguments, dict) else None


def _cleaned(value: Any, key: str) -> Any:
    """Without the key, and without half characters, which could be neither sent nor printed."""
    if isinstance(value, dict):
        return {_cleaned(name, key): _cleaned(item, key) for name, item in value.items()}
    if isinstance(value, list):
        return [_cleaned(item, key) for item in value]
    if not isinstance(value, str):
        return value
    text = value.encode(errors="replace").decode()
    if len(key) >= _KEY_PIECE_CHARS:
        return text.replace(key, "[key]")
    # A short key, as local servers take, is also a part of ordinary words.
    return re.sub(rf"(?<!\w){re.escape(key)}(?!\w)", "[key]", text) if key else text


def _explained(error: Exception, config: Config) -> ModelError:
    import openai

    if isinstance(error, ModelError):
        return ModelError(str(error))
    if isinstance(error, TimeoutError):
        return too_slow(config)
    if isinstance(error, openai.APIConnectionError):
        host = urlsplit(config.url).netloc
        return ModelError(f"Nothing answers at {host}; start the server, or check {URL}.")
    if not isinstance(error, openai.APIStatusError):
        return ModelError(f"The request to the model failed ({type(error).__name__}).")
    status = error.status_code
    if status in (401, 403):  # its text is left out, as it often quotes a part of the key
        fault = "refused the key" if config.key else "needs a key"
        return ModelError(f"The endpoint {fault} (HTTP {status}); set {KEY}.", lasting=True)
    said = f"HTTP {status}{_quoted(error.body, config.key)}"
    if status == 429:
        return ModelError(f"The endpoint's rate limit or quota is used up ({said}); try later.")
    if status >= 500:
        return ModelError(f"The endpoint failed ({said}).")
    return ModelError(f"The endpoint did not take the request ({said}); check {URL} and {MODEL}.")


def _quoted(body: object, key: str) -> str:
    """The server's own reason, such as that the model has no tools, unless the key shows in it."""
    said = body.get("message") if isinstance(body, dict) else body
    if not isinstance(said, str) or said.lstrip().startswith("<"):
        return ""
    size = min(len(key), _KEY_PIECE_CHARS)
    if key and any(key[at : at + size] in said for at in range(len(key) - size + 1)):
        return ""
    words = "".join(filter(str.isprintable, " ".join(said.split())[:_MAX_QUOTED_CHARS]))
    return f": {words}" if words else ""
