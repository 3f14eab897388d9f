"""How to reach a server, from a client's arguments and the command line's variables."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from frustum import _forms
from frustum._connection.channel import Security
from frustum._programs import Path
from frustum.errors import refuse

_TRUTHS = {"1": True, "true": True, "yes": True, "on": True,
           "0": False, "false": False, "no": False, "off": False}


@dataclass(frozen=True)
class Settings:
    address: str = ""  # Empty for a private server.
    security: Security = Security()
    timeout: float | None = None
    retry_seconds: float | None = None


class _Given:
    """An argument, or else its variable. `name` is the one that it came from."""

    def __init__(self, name: str, value: Any, variable: str = "") -> None:
        variable = variable or f"FRUSTUM_{name.upper()}"
        self.is_argument = value is not None
        self.name = name if self.is_argument else variable
        self.value: Any = value if self.is_argument else os.environ.get(variable) or None

    def read(self) -> bytes:
        try:
            with open(os.fspath(self.value), "rb") as file:
                return file.read()
        except OSError as error:
            refuse(self.name, f"({self.value!s:.200}) cannot be read: {error.strerror}")


def settings_of(*, address: str | Sequence[str] | None, timeout: float | None, token: str | None,
                token_file: Path | None, tls: bool | None, tls_ca: Path | None,
                tls_cert: Path | None, tls_key: Path | None, tls_server_name: str | None,
                retry_seconds: float | None) -> Settings:
    if address is not None and not isinstance(address, str):
        parts: list[Any] = list(address) if isinstance(address, Iterable) else [address]
        if not all(isinstance(part, str) for part in parts):
            refuse("address", f'({address!r:.200}) must be text, such as "127.0.0.1:50051"')
        address = ",".join(parts)
    server = _Given("address", address, "FRUSTUM_SERVER")
    timeout = None if timeout is None else _seconds(_Given("timeout", timeout))
    if not server.value:
        return Settings(timeout=timeout)
    for part in server.value.split(","):
        if part.startswith(("http://", "https://")) or ":" not in part:
            refuse(server.name, f"({part}) must be HOST:PORT or unix:PATH, such as 127.0.0.1:50051")

    authorities, certificate, key = _tls_files(
        _Given("tls_ca", tls_ca), _Given("tls_cert", tls_cert), _Given("tls_key", tls_key))
    server_name = _Given("tls_server_name", tls_server_name).value or ""
    security = Security(
        token=_token(_Given("token", token), _Given("token_file", token_file)),
        tls=_truth(_Given("tls", tls)) or bool(authorities or certificate or server_name),
        authorities=authorities, certificate=certificate, key=key, server_name=server_name)
    return Settings(server.value, security, timeout,
                    _seconds(_Given("retry_seconds", retry_seconds)))


def _seconds(given: _Given) -> float | None:
    if given.value is None:
        return None
    seconds = _forms.number(given.value, given.name)
    if not 0 <= seconds <= 1e6:
        refuse(given.name, f"({seconds}) must be from 0 to 1,000,000 seconds")
    return seconds


def _truth(given: _Given) -> bool:
    truth = _TRUTHS.get(str(given.value or False).lower())
    if truth is None:
        refuse(given.name, f"({given.value}) must be true or false")
    return truth


def _text(data: bytes) -> str:
    """Windows' tools write UTF-16, or UTF-8 with a byte-order mark."""
    is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return data.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")


def _token(token: _Given, file: _Given) -> str:
    """A file beats a token, but an argument beats a variable."""
    given, text = token, str(token.value or "").strip()
    if file.value and (file.is_argument or not token.is_argument):
        # The first, so that a server's file will do for its clients.
        lines = [line.strip() for line in _text(file.read()).splitlines()]
        given, text = file, next((line for line in lines if line and line[0] != "#"), "")
        if not text:
            refuse(file.name, f"({file.value}) has no token")
    if not re.fullmatch("[!-~]*", text):
        refuse(given.name, "has a space, or a character that is not ASCII")
    return text


def _tls_files(authorities: _Given, certificate: _Given, key: _Given) -> tuple[bytes, bytes, bytes]:
    """gRPC says only that a connection failed if it is given bad ones, so they are checked here."""
    if bool(certificate.value) != bool(key.value):
        refuse("tls_key" if certificate.value else "tls_cert",
               "is missing; tls_cert and tls_key go together")
    pems = [_text(given.read()) if given.value else "" for given in (authorities, certificate, key)]
    for given, pem in zip((authorities, certificate, key), pems):
        if given.value and "-----BEGIN " not in pem:
            refuse(given.name, f"({given.value}) is not a PEM file")
    if certificate.value:
        import ssl  # It is slow to import, and seldom needed.
        try:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_cert_chain(certificate.value, key.value,
                                                                    password=lambda: b"")
        except ssl.SSLError as error:
            if error.reason == "KEY_VALUES_MISMATCH":
                refuse(key.name, f"({key.value}) is not the key of {certificate.value}")
        if "ENCRYPTED" in pems[2]:
            refuse(key.name, f"({key.value}) needs a password; decrypt it with openssl pkey")
    return pems[0].encode(), pems[1].encode(), pems[2].encode()
