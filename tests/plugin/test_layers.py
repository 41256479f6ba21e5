"""The plugin's folders include each other in one direction only."""

import re
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2] / "src/BassetHistory"
LAYERS = [
    "compat", "interpolation", "store", "settings", "walls", "io", "checks",
    "step", "report",
    "cloud", "forces",
]


def test_each_folder_includes_only_lower_ones():
    homes = {file.name: layer for layer in LAYERS for file in (SOURCE / layer).rglob("*.H")}
    includes = {
        (layer, homes[name])
        for layer in LAYERS
        for file in (SOURCE / layer).rglob("*.[CH]")
        for name in re.findall(r'#include "(?:\w+/)*(\w+\.H)"', file.read_text())
        if name in homes
    }
    assert {("forces", "cloud"), ("step", "compat")} <= includes
    assert {pair for pair in includes if LAYERS.index(pair[0]) < LAYERS.index(pair[1])} == set()


def test_hooks_reach_no_higher_folder_through_a_template():
    """An include would not show such a call, so the cloud's type is their only parameter."""
    hooks = (SOURCE / "compat/CloudHooks.H").read_text()
    assert re.findall(r"template<(.*)>", hooks) == ["class CloudType"]
    assert "ParcelEvents" in hooks
