"""Why a request failed, in words that name the fix and never hold the key."""

import re
import ssl
import time
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import urlsplit

from .config import KEY, MODEL, URL, Config

KEY_PIECE_CHARS = 8
_MAX_QUOTED_CHARS = 200


def explained(error: Exception, config: Config) -> tuple[str, bool]:
    """The message, and whether asking again will not help."""
    import openai

    if isinstance(error, openai.APIConnectionError):
        return _not_connected(error, urlsplit(config.url).netloc)
    if not isinstance(error, openai.APIStatusError):
        return f"The request to the model failed ({type(error).__name__}).", False
    status, reason = error.status_code, _reason(error.body)
    # The reason is left out, as it often quotes a part of the key. Gemini refuses one with a 400.
    if status in (401, 403) or (status == 400 and re.search("API[ _]key", reason, re.IGNORECASE)):
        fault = "refused the key" if config.key else "needs a key"
        return f"The endpoint {fault} (HTTP {status}); set {KEY}.", True
    said = f"HTTP {status}{_quoted(reason, config.key)}"
    if status == 429:
        when = f"in {wait:.0f} s" if (wait := retry_after(error)) and wait >= 1 else "later"
        return f"The endpoint's rate limit or quota is used up ({said}); try {when}.", False
    if status >= 500:
        return f"The endpoint failed ({said}).", False
    return f"The endpoint did not take the request ({said}); check {URL} and {MODEL}.", False


def retry_after(error: Any) -> float | None:
    """The seconds that a busy server asks us to wait. Its header holds them, or a date."""
    text = error.response.headers.get("retry-after", "") if error.status_code in (429, 503) else ""
    if re.fullmatch(r"\d{1,9}(\.\d+)?", text):
        return float(text)
    try:
        return max(0, parsedate_to_datetime(text).timestamp() - time.time())
    except (ValueError, OverflowError):
        return None


def _not_connected(error: BaseException | None, host: str) -> tuple[str, bool]:
    while error and not isinstance(error, ssl.SSLError):
        error = error.__cause__ or error.__context__
    if isinstance(error, ssl.SSLCertVerificationError):
        why = getattr(error, "verify_message", None) or "it could not be verified"
        fix = (
            f"Check {URL}; if you trust its issuer, set SSL_CERT_FILE to the issuer's certificate."
        )
        return f"The certificate of {host} is not trusted ({why.rstrip('.')}). {fix}", True
    if getattr(error, "reason", None) in ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE"):
        return f"{host} does not answer in https; check {URL}.", True
    return f"Nothing answers at {host}; start the server, or check {URL}.", False


def _reason(body: object) -> str:
    """The server's own, such as that the model has no tools. Gemini's is inside a list."""
    if isinstance(body, list):
        return _reason(body[0]) if body else ""
    if isinstance(body, dict):
        return _reason(body.get("message") or body.get("error") or body.get("detail"))
    return body if isinstance(body, str) and not body.lstrip().startswith("<") else ""


def _quoted(said: str, key: str) -> str:
    size = min(len(key), KEY_PIECE_CHARS)
    if key and any(key[at : at + size] in said for at in range(len(key) - size + 1)):
        return ""
    words = "".join(filter(str.isprintable, " ".join(said.split())[:_MAX_QUOTED_CHARS]))
    return f": {words}" if words else ""
