"""The force's dictionary entry, and its warnings."""

import pytest
from exact import DROPLET, SAND
from releases import HostBox


def thrown(path, sphere=SAND, speed=1e-3):
    return HostBox(path, sphere, 1e-5, 5).inject((0.1, 0.2, 0.3), (speed, 0, 0))


@pytest.mark.parametrize(
    "forces, words",
    [
        ({"BassetHistory": {"tolerance": 0.5}}, ["'tolerance'", "1e-10 to 1e-2"]),
        ({"BassetHistory": {"tolerance": 1e-12}}, ["'tolerance'"]),
        ({"BassetHistory": {"tolerance": "tight"}}, ["'tolerance'"]),
        ({"BassetHistory": {"kernel": "Oseen"}}, ["'Oseen'", "Basset, MeiAdrian, DorganLoth"]),
        ({"BassetHistory": {"tolerence": 1e-4}}, ["'tolerence'"]),
        ({"BassetHistory": {"kernel": "GalindoGerbeth"}}, ["needs 'viscosityRatio'"]),
        ({"BassetHistory": {"viscosityRatio": 1}}, ["GalindoGerbeth alone"]),
        ({"StokesDrag": {"viscosityRatio": -1}}, ["'viscosityRatio' must be"]),
        ({"BassetHistory": 1e-4}, ["takes no value"]),
        ({"BassetHistory ": None}, ["listed twice"]),
        ({"BassetHistory ": {"tolerance": 1e-4}}, ["listed twice"]),
        ({"nonInertialFrame": {}}, ["inertial frame", "'nonInertialFrame'"]),
        ({"SRF": None}, ["inertial frame", "'SRF'"]),
    ],
)
def test_bad_entry_stops_the_run(case, forces, words):
    box = thrown(case)
    box.forces.update(forces)
    message = box.solve(status=1).log.split("FOAM FATAL IO ERROR")[1]
    assert all(word in message for word in [*words, f"{box.cloud_name}Properties"]), message
    assert not box.times()


@pytest.mark.parametrize("entry, words", [({"viscosityratio": 1}, "'viscosityratio'"), (0.018, "value")])
def test_stray_entry_of_the_drag_is_named_and_runs_as_in_1_0(case, entry, words):
    box = thrown(case)
    box.forces["StokesDrag"] = entry
    assert f"{words} is ignored" in box.solve().log


def test_kernel_none_may_keep_a_drops_keywords(case):
    box = thrown(case)
    box.forces["BassetHistory"] = {"kernel": "none", "viscosityRatio": 1}
    assert "no modes" in box.solve().log


def test_bad_entry_stops_a_function_object_too(case):
    box = thrown(case).solve_flow_first()
    box.forces["BassetHistory"] = {"kernel": "Oseen"}
    assert "'Oseen'" in box.solve(status=1).log


@pytest.mark.parametrize("sphere, warnings", [(SAND, 1), (DROPLET, 0)])
def test_missing_virtual_mass_warns_once_if_it_matters(case, sphere, warnings):
    box = thrown(case, sphere)
    del box.forces["virtualMass"]
    assert box.solve().log.count("has no virtualMass") == warnings


@pytest.mark.parametrize(
    "kernel, reynolds, advice",
    [
        ("Basset", 2, None),
        ("Basset", 20, "kernel Parmar"),
        ("MeiAdrian", 900, None),
        ("DorganLoth", 1500, "extrapolation"),
    ],
)
def test_reynolds_number_past_the_kernel_warns_once(case, kernel, reynolds, advice):
    box = thrown(case, speed=reynolds * SAND.nu / SAND.d)
    box.forces["BassetHistory"] = {"kernel": kernel}
    log = box.solve().log
    assert log.count("kernel's limit") == (1 if advice else 0)
    assert advice is None or advice in log
