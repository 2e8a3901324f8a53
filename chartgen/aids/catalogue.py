"""Every aid, by name. An aid's module is imported when the aid is first asked for."""

from importlib import import_module

from chartgen.aids.description import Aid
from chartgen.errors import unknown

CATALOGUE = {
    "box-girder": "box_girder:BOX_GIRDER",
    "precast-girder": "precast_girder:PRECAST_GIRDER",
    "concrete-aashto": "concrete:AASHTO",
    "concrete-aashto-2004": "concrete:AASHTO_2004",
    "concrete-aci209": "concrete:ACI_209",
    "concrete-mc90": "concrete:MC90",
    "concrete-ec2": "concrete:EC2",
    "relaxation": "relaxation:RELAXATION",
    "reduced-relaxation": "relaxation:REDUCED_RELAXATION",
    "friction": "immediate:FRICTION",
    "anchor-set": "immediate:ANCHOR_SET",
    "elastic-shortening": "immediate:ELASTIC_SHORTENING",
    "box-loss": "box_loss:BOX_LOSS",
    "box-loss-total": "box_loss:BOX_LOSS_TOTAL",
    "pretensioned-loss": "pretensioned_loss:PRETENSIONED_LOSS",
    "continuity": "continuity:CONTINUITY",
    "composite-girder": "composite_girder:COMPOSITE_GIRDER",
    "aging-coefficient": "time_steps:AGING_COEFFICIENT",
    "one-step-error": "time_steps:ONE_STEP_ERROR",
    "slab-forces": "slab:SLAB_FORCES",
    "slab-cracking": "slab:SLAB_CRACKING",
}


def find(name: str) -> Aid:
    """The aid with this name."""
    if not isinstance(name, str) or name not in CATALOGUE:
        raise unknown("aid", name, CATALOGUE)
    module, attribute = CATALOGUE[name].split(":")
    aid: Aid = getattr(import_module(f"chartgen.aids.{module}"), attribute)
    return aid
