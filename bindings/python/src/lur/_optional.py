"""Objects of optional packages. None is imported here: whoever holds one of its objects has imported it already."""

from __future__ import annotations

import sys


def is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return loaded is not None and any(isinstance(value, getattr(loaded, name, ())) for name in classes)
