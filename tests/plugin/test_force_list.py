"""The dictionary's own language in the list of forces, edits during a run, and absent fluids."""

import os
from dataclasses import replace

import pytest
from box import relative_error
from exact import SAND
from releases import IS_ORG, HostBox

LOOSE = "BassetHistory { tolerance 1e-2; }"
TIGHT = "BassetHistory { tolerance 1e-5; }"


def thrown(path, sphere=SAND):
    box = HostBox(path, sphere, 1e-5, 5, cells=(2, 1, 1), gravity=(0, -9.81, 0))
    return box.inject((0.1, 0.2, 0.3), (1e-3, 0, 0))


@pytest.mark.parametrize(
    "listing",
    [
        f"#if true\n{TIGHT}\n#else\n{LOOSE}\n#endif",
        f"#ifeq a b\n{LOOSE}\n#else\n{TIGHT}\n#endif",
        f"#if false\n{LOOSE}\n#endif\n#if true\n{TIGHT}\n#endif",
        f"{LOOSE}\n#remove BassetHistory\n{TIGHT}",
        f"// {LOOSE}\n/* {LOOSE} */\n{TIGHT}",
        f"{LOOSE}\n}}\nparticleForces\n{{\n{TIGHT}",
    ],
    ids=["if", "else", "two ifs", "remove", "comments", "override"],
)
def test_one_of_two_listings_is_chosen(case, listing):
    box = thrown(case).write()
    file = case / f"constant/{box.cloud_name}Properties"
    file.write_text(file.read_text().replace("BassetHistory;", listing))
    box.run(box.solver)
    assert box.field("BassetTolerance") == pytest.approx(1e-5)


@pytest.mark.skipif(IS_ORG, reason="openfoam.org 13 does not read the dictionary again")
@pytest.mark.parametrize("old, new, warnings", [("1e-05", "1e-2", 1), ("0.99", "0.98", 0)])
def test_edit_during_a_run_asks_for_a_restart(case, old, new, warnings):
    """A function object makes the edit: of the force's tolerance, or of another entry."""
    box = thrown(case)
    box.forces["BassetHistory"] = {"tolerance": 1e-5}
    file, edited = case / f"constant/{box.cloud_name}Properties", case / "edited"
    edit = {"type": "timeActivatedFileUpdate", "libs": ['"libutilityFunctionObjects.so"']}
    edit.update(fileToUpdate=f'"{file}"', timeVsFile=[(1.5e-5, f'"{edited}"')])
    box.control.update(runTimeModifiable=True, functions={"edit": edit})
    box.write()
    edited.write_text(file.read_text().replace(old, new))
    # OpenFOAM ignores an edit that comes within seconds of the last.
    os.utime(file, (1e9, 1e9))
    log = box.run(box.solver)
    assert new in file.read_text() and "Re-reading object" in log
    assert log.count("needs a restart") == warnings
    assert box.field("BassetTolerance") == pytest.approx(1e-5)


@pytest.mark.parametrize("fluid", [{"nu": 0}, {"rho": 0}], ids=["inviscid", "vacuum"])
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"order": 1},
        {"kernel": "MeiAdrian"},
        {"kernel": "Parmar"},
        {"kernel": "GalindoGerbeth", "viscosityRatio": 2},
    ],
    ids=["Basset", "order 1", "MeiAdrian", "Parmar", "GalindoGerbeth"],
)
def test_no_viscosity_or_no_fluid_gives_no_force(case, fluid, settings):
    sphere = replace(SAND, **fluid)
    box = thrown(case, sphere)
    box.forces["BassetHistory"] = settings
    box.advance(5).advance(5)
    gravity = -9.81 * (sphere.rho_p - sphere.rho) * sphere.volume / sphere.inertia
    assert relative_error(box.field("U")[0], [1e-3, gravity * box.field("age")[0], 0]) < 1e-12
    assert not box.field("BassetForce").any()
