"""The layouts and styles of the calculation package."""

from pathlib import Path


def template_text(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
