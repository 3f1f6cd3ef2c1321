from typing import Any

from flavjet._flat import Arrays, Numbers

__version__: str


def find(keywords: list[tuple[str, bool | list[str]]], particles: Arrays, given_jets: Arrays | None,
         needs_momenta: bool) -> tuple[dict[str, Any], Numbers | None, list[str]]: ...
