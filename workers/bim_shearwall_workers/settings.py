"""The operator's choices. Each is also read from the environment, as BIM_SHEARWALL_NAME."""

import ipaddress
import os
from pathlib import Path
from typing import Annotated, Any, Self

import typer
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bim_shearwall.errors import InputError

MB = 1_000_000


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _default_store() -> str:
    return str(Path(typer.get_app_dir("bim-shearwall", roaming=False), "store"))


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="BIM_SHEARWALL_", env_ignore_empty=True, allow_inf_nan=False)

    host: str = Field("127.0.0.1", min_length=1)
    port: int = Field(8000, ge=0, le=65535)
    store: str = Field(default_factory=_default_store, min_length=1)
    broker: str | None = None
    concurrency: int = Field(default_factory=lambda: min(os.cpu_count() or 1, 4), ge=1)
    token: SecretStr | None = None
    callback_hosts: Annotated[tuple[str, ...], NoDecode] = ()
    callback_secret: SecretStr | None = None
    max_upload_mb: float = Field(500, gt=0)
    max_unzipped_mb: float = Field(1000, gt=0)
    max_queue: int = Field(1000, ge=1)
    max_job_seconds: float = Field(900, gt=0, le=604_800)
    max_tries: int = Field(3, ge=1)
    batch_walls: int = Field(150, ge=1)
    keep_days: float = Field(30, ge=0)

    @field_validator("callback_hosts", mode="before")
    @classmethod
    def _split(cls, hosts: str | list[str]) -> list[str]:
        text = hosts if isinstance(hosts, str) else ",".join(hosts)
        return text.lower().replace(",", " ").split()

    @field_validator("token", "callback_secret", mode="before")
    @classmethod
    def _absent_if_blank(cls, secret: str | None) -> str | None:
        return (secret or "").strip() or None

    @classmethod
    def from_flags(cls, **flags: Any) -> Self:
        """A flag that was given wins over the environment."""
        try:
            return cls(**{name: value for name, value in flags.items() if value not in (None, [])})
        except ValidationError as error:
            first = error.errors()[0]
            name = str(first["loc"][0])
            raise InputError(
                f"--{name.replace('_', '-')} (BIM_SHEARWALL_{name.upper()}): {first['msg'].lower()}"
            ) from None

    def check_safe_to_serve(self) -> None:
        if self.token is None and not is_loopback(self.host):
            raise InputError(
                f"listening on {self.host} lets other machines in, so it needs an API token: "
                "set BIM_SHEARWALL_TOKEN or give --token"
            )
        if self.token and not self.token.get_secret_value().isascii():
            raise InputError("the API token must be ASCII, since it travels in an HTTP header")
        if self.callback_hosts and self.callback_secret is None:
            raise InputError(
                "callbacks are signed, so --callback-host needs BIM_SHEARWALL_CALLBACK_SECRET to be set"
            )
        for host in self.callback_hosts:
            if "/" in host or "*" in host:
                raise InputError(f"--callback-host takes an exact HOST or HOST:PORT, not {host}")
