"""Pages for a handbook's chapters that belong to no single aid. A config asks for one by name."""

from collections.abc import Callable
from importlib import import_module

from chartgen.document.blocks import Block
from chartgen.errors import unknown

TOPICS = {
    "materials": "methods:materials",
    "immediate-losses": "methods:immediate_losses",
    "comparison": "methods:comparison",
    "estimates": "methods:estimates",
    "continuity": "methods:continuity",
    "composite": "precast:composite",
    "time-steps": "time_steps:time_steps",
    "cracking": "precast:cracking",
    "worked-bridges": "bridges:worked_bridges",
    "field": "field:field",
    "validation": "bridges:validation",
}


def check(name: str | None) -> None:
    """Refuse a topic that does not exist."""
    if name is not None and name not in TOPICS:
        raise unknown("topic", name, TOPICS)


def find(name: str) -> Callable[[], list[Block]]:
    """The function that writes a topic's pages."""
    module, function = TOPICS[name].split(":")
    writer: Callable[[], list[Block]] = getattr(import_module(f"{__name__}.{module}"), function)
    return writer
