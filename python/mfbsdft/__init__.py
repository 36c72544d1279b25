"""Band gaps, bands and DOS by moment-functional spectral DFT. See docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .calculator import Mfbsdft
    from .result import Result, load
    from .running import run

__all__ = ["Mfbsdft", "Result", "load", "run"]
_MODULES = {
    "Mfbsdft": "calculator",
    "Result": "result",
    "load": "result",
    "run": "running",
}


def __getattr__(name: str) -> Any:
    """Imports ASE only when it is needed, since each start of the command passes here."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
