"""Another name for the ASE calculator."""

from mfbsdft import Mfbsdft

__all__ = ["Mfbsdft"]
