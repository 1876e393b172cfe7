"""Chapter D, against hand calculations."""

from math import asin, isfinite, pi, sin, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import ASSUMED, bolts, capacity, figure, holes

from postproc import InputError
from postproc.steel.sections import Angle, DoubleAngle, Flanged, RectangularTube, Tee, Tube
from postproc.steel.shapes import FAMILIES, shapes

KN, MM = 4.4482216152605, 25.4
OLD, NEW = "AISC 360-16", "AISC 360-22"


def welds(element, length=None, **keys):
    return {"type": "welded", "element": element, "weld_length": length, **keys}


def slot(length, **keys):
    return {"type": "slotted", "weld_length": length, "gusset": {"thickness": 0.5}, **keys}


def sides(length):
    return {"type": "side-plates", "weld_length": length, "gusset_along": "long"}


def pin(**keys):
    return {"type": "pin", "pin_diameter": 2, "hole_diameter": 2.03, "extension": 2.5, **keys}


def eyebar(**keys):
    sizes = {"pin_diameter": 3.5, "hole_diameter": 3.53, "head_diameter": 9.53, "transition_radius": 9.53}
    return {"type": "eyebar", **sizes, **keys}


THETA = pi / 2 - asin(0.5 / 6)


@pytest.mark.parametrize(
    ("section", "connection", "code", "case", "U"),
    [
        ("PL1/2x8", bolts(2, None), NEW, "1", 1),
        ("PL1/2x6", welds(None, 8, transverse=True), NEW, "1", 1),
        ("WT6x20", welds("all"), NEW, "1", 1),
        ("L6x4x1/2", bolts(3), NEW, "2", 1 - 0.981 / 6),
        ("L6x4x1/2", bolts(3, "short-leg"), NEW, "2", 1 - 1.98 / 6),
        ("2L6x4x1/2SLBB", bolts(3), NEW, "2", 1 - 1.98 / 6),
        ("2L6x4x1/2SLBB", bolts(3, "outstanding-leg"), NEW, "2", 1 - 0.981 / 6),
        ("C12x30", bolts(3, "web", gages=[3, 3]), NEW, "2", 1 - 0.674 / 6),
        ("WT6x20", welds("flange", 16, transverse=True), NEW, "2", 1 - 1.09 / 16),
        ("WT6x20", welds("flange", transverse=True), NEW, "3", 1),
        ("PL1/2x6", welds(None, 8), NEW, "4", 192 / 228 * (1 - 0.25 / 8)),
        ("L4x4x1/2", welds("leg", [10, 6]), NEW, "4", 192 / 208 * (1 - 1.18 / 8)),
        ("HSS6.000x0.500", slot(7.8), OLD, "5", 1),
        ("HSS6.000x0.500", slot(7), OLD, "5", 1 - 6 / pi / 7),
        ("HSS6.000x0.500", slot(7), NEW, "5", (1 + ((3 * sin(THETA) / THETA - 0.25) / 7) ** 3.2) ** -10),
        ("HSS6x4x3/8", slot(16, gusset_along="long"), OLD, "6", 1 - (16 + 48) / 40 / 16),
        ("HSS6x4x3/8", slot(16, gusset_along="short"), OLD, "6", 1 - (36 + 48) / 40 / 16),
        ("HSS6x4x3/8", sides(8), OLD, "6", 1 - 16 / 40 / 8),
        ("HSS6x4x3/8", sides(8), NEW, "6", (4 * 192 / 208 + 6 * 192 / 228) / 10),
        ("W14x90", bolts(3, "flanges"), NEW, "7", 0.90),
        ("W16x40", bolts(3, "flanges"), NEW, "7", 0.85),
        ("W14x90", bolts(4, "web", pitch=2, gages=[3]), NEW, "7", 0.70),
        ("L8x4x1/2", bolts(4, "short-leg"), NEW, "8", 0.80),
        ("L8x4x1/2", bolts(3, "short-leg"), NEW, "8", 0.60),
        ("L4x4x1/2", bolts(1), NEW, "lower bound", 2 / 3.75),
        ("W14x90", bolts(2, "flanges"), NEW, "lower bound", 2 * 14.5 * 0.71 / 26.5),
    ],
)
def test_shear_lag(section, connection, code, case, U):
    design = capacity(section, connection, code=code)
    assert (figure(design, "rupture", "U_case"), figure(design, "rupture", "U")) == (case, approx(U))


def test_the_other_cases_of_shear_lag_are_kept():
    details = capacity("L8x4x1/2", bolts(4, "short-leg")).limit_states["rupture"].details
    assert (details["Umin"], details["U2"], details["U8"]) == approx((2 / 5.8, 1 - 2.84 / 9, 0.8))


def test_a_transverse_weld_counts_only_its_element():
    assert figure(capacity("WT6x20", welds("flange", transverse=True)), "rupture", "Ae") == approx(
        8.01 * 0.515
    )


@pytest.mark.parametrize(
    ("keys", "across", "along"),
    [
        ({}, 14 / 16, 14 / 16),
        ({"bolt": 1}, 19 / 16, 19 / 16),
        ({"bolt": "M20"}, 24 / MM, 24 / MM),
        ({"hole_type": "oversize"}, 1, 1),
        ({"hole_type": "short-slot", "slot": "across"}, 17 / 16, 14 / 16),
        ({"hole_type": "long-slot", "slot": "along"}, 14 / 16, 31 / 16),
        ({"hole_diameter": 0.875}, 15 / 16, 15 / 16),
    ],
)
def test_each_kind_of_hole(keys, across, along):
    design = capacity("PL1x6", bolts(2, None, **keys))
    assert figure(design, "rupture", "An") == approx(6 - across)
    assert figure(design, "block_shear", "Anv") == approx(4.5 - 1.5 * along)


def test_two_outer_strips_are_weaker_than_one_block():
    design = capacity("PL1/2x18", bolts(2, None, gages=[3, 9, 3]))
    assert figure(design, "block_shear", "nominal") == approx(0.6 * 36 * 4.5 + 58 * (4.5 - 1.5 * 0.875))


def test_ubs_halves_the_tension_term():
    design = capacity("L4x4x1/2", bolts(ubs=0.5))
    assert figure(design, "block_shear", "nominal") == approx(
        0.6 * 36 * 5.25 + 0.5 * 58 * 0.5 * (1.5 - 0.4375)
    )


def test_an_i_shape_s_flanges_tear_off_as_two_tees():
    design = capacity("W16x40", bolts(4, "flanges", bolt="7/8"), "A588")
    tension = 11.8 - (16 - 2 * 0.907) * 0.305 - 4 * 0.505
    assert figure(design, "flange_block_shear", "nominal") == approx(30 * 2 * 0.305 * 10.5 + 70 * tension)


def test_groups_add_the_block_of_each_element():
    legs = [bolts(3, "long-leg"), bolts(3, "short-leg")]
    groups = [{key: value for key, value in leg.items() if key not in ("type", "bolt")} for leg in legs]
    design = capacity("L6x4x1/2", {"type": "bolted", "bolt": "3/4", "groups": groups})
    assert figure(design, "block_shear", "nominal") == approx(2 * 0.6 * 36 * 3.75 + 58 * 0.5 * (4 - 0.875))


def test_the_weaker_end_governs():
    design = capacity("L6x4x1/2", [bolts(6), bolts(2)])
    assert design.available == approx(0.75 * (0.6 * 36 * 2.25 + 58 * 0.5 * (2.5 - 0.4375)))


def test_slots_in_hss_and_the_full_wall_of_a1085():
    assert figure(capacity("HSS6x6x3/8", slot(9), "A500 Gr C"), "rupture", "An") == approx(
        7.58 - 2 * 0.349 * 9 / 16
    )
    design = capacity("HSS6x6x3/8", slot(9, slot_width="5/8"), "A1085")
    assert figure(design, "rupture", "An") == approx(8.08 - 2 * 0.375 * 0.625, abs=0.005)


@pytest.mark.parametrize(("code", "Fy"), [(OLD, 46), (NEW, 50)])
def test_round_a500_follows_the_edition(code, Fy):
    assert figure(capacity("HSS6.000x0.500", ASSUMED, "A500 Gr C", code), "yielding", "Fy") == Fy


@pytest.mark.parametrize(
    ("section", "keys", "r"),
    [
        ("L3x3x3/8", {}, 0.581),
        ("PL1/2x8", {}, 0.5 / sqrt(12)),
        ("2C12x30", {"gap": 0.5}, sqrt(0.762**2 + (0.674 + 0.25) ** 2)),
        ("2C12x30", {"gap": 12, "toes": "in"}, 4.29),
    ],
)
def test_least_radius_of_gyration(section, keys, r):
    assert capacity(section, ASSUMED, **keys).r == approx(r)


def test_connector_spacing_of_a_built_up_member():
    assert figure(capacity("2L3x3x3/8", ASSUMED), "yielding", "connector_spacing") == approx(300 * 0.581)


def test_threaded_rods():
    design = capacity("ROD3", {"type": "threaded"}, "A193 B7")
    assert figure(design, "thread_rupture") == approx(0.75 * 0.75 * 115 * pi * 9 / 4)


@pytest.mark.parametrize(("code", "hole", "Cr"), [(NEW, 2.03125, 1), (NEW, 2.0625, 0.95), (OLD, 2.125, 1)])
def test_pin_clearance(code, hole, Cr):
    design = capacity("PL1/2x6", pin(hole_diameter=hole), code=code)
    assert figure(design, "pin_shear", "nominal") == approx(0.6 * Cr * 58 * 3.5)
    assert not design.failures


def test_an_eyebar_counts_eight_thicknesses_of_width():
    assert figure(capacity("PL3/8x4", eyebar(clamped=True)), "yielding", "Ag") == approx(3 / 8 * 3)


@pytest.mark.parametrize(
    ("section", "connection", "grade", "message"),
    [
        ("PL1/2x6", pin(extension=2), "A36", "extension beyond the hole is 2 in, less than 2.168"),
        (
            "PL1/2x6",
            pin(hole_diameter=2.0625, pin_moves=True),
            "A36",
            "clearance is 0.0625 in, more than 0.03125",
        ),
        ("PL1/2x4", eyebar(transition_radius=9), "A36", "transition radius is 9 in, less than 9.53"),
        (
            "PL1/2x4",
            eyebar(pin_diameter=3.25, hole_diameter=3.28),
            "A36",
            "diameter is 3.25 in, less than 3.5",
        ),
        ("PL1/2x4", eyebar(hole_diameter=3.6), "A36", "clearance is 0.1 in"),
        ("PL1/2x4", eyebar(head_diameter=8.53), "A36", "beside the hole is 2.5 in, less than 2.667"),
        ("PL3/8x4", eyebar(), "A36", "thickness is 0.375 in, less than 0.5"),
        ("PL1/2x4", eyebar(), {"Fy": 100, "Fu": 110}, "diameter is 3.53 in, more than 2.5"),
    ],
)
def test_dimensional_rules_of_pins_and_eyebars(section, connection, grade, message):
    (failure,) = capacity(section, connection, grade).failures
    assert message in failure


@pytest.mark.parametrize(
    ("section", "connection", "code", "reason"),
    [
        ("HSS6.000x0.500", slot(5), OLD, "as long as the diameter"),
        ("HSS6x4x3/8", slot(5, gusset_along="long"), OLD, "as long as the wall"),
        ("HSS6x4x3/8", sides(5), OLD, "as long as the wall"),
        ("HSS12x12x1/2", slot(3), NEW, "no longer than its eccentricity"),
        ("PL1/2x6", pin(hole_diameter=2.125), NEW, "Cr only for a clearance"),
    ],
)
def test_nothing_is_extrapolated(section, connection, code, reason):
    design = capacity(section, connection, code=code)
    assert design.available is None
    assert reason in design.failures[0]


def test_overrides_are_used_and_marked():
    design = capacity("L4x4x1/2", bolts(An=3.0, U=0.7, x_bar=1))
    assert figure(design, "rupture", "Ae") == approx(2.1)
    assert figure(design, "rupture", "overrides") == "An, U"
    assert "U = 0.7 is the engineer's own value" in design.notes
    assert "x_bar = 1 in is the engineer's own value, and has no effect here" in design.notes


@pytest.mark.parametrize(
    ("section", "connection", "message"),
    [
        ("L3x3x3/8", bolts(gages=[3.5]), "3.5 in across runs off the leg, which is 3 in wide"),
        ("L3x3x3/8", bolts(gages=[0.6]), "cuts into"),
        ("W8x13", bolts(2, "flanges", gages=[1]), "cuts into"),
        ("W8x13", bolts(2, "flanges", gages=[]), "cuts into"),
        ("W8x13", bolts(2, "web"), "no workable gage"),
        ("W8x31", holes([[2, 1.5]], "flanges"), "one side of the web"),
        ("L3x3x3/8", bolts(2, "web"), "cannot be 'web'"),
        ("L3x3x3/8", bolts(2, None), "`element` is missing"),
        ("L3x3x3/8", bolts(end_distance=0.3), "off the member's end"),
        ("L3x3x3/8", bolts(pitch=0.75), "overlap"),
        ("L3x3x3/8", bolts(stagger=1.5), "only one"),
        ("L3x3x3/8", bolts(bolt=0.7), "no hole for a 0.7 in bolt"),
        ("L3x3x3/8", bolts(hole_diameter=0.7), "does not pass"),
        ("L3x3x3/8", bolts(An=3), "more than the gross area"),
        ("L3x3x3/8", bolts(501), "limit of 500"),
        ("L3x3x3/8", slot(8), "only an HSS"),
        ("L3x3x3/8", pin(), "for a plate"),
        ("L3x3x3/8", {"type": "threaded"}, "for a rod"),
        ("HSS6x4x3/8", bolts(), "no flat element"),
        ("HSS6x4x3/8", slot(8), "gusset_along"),
        ("HSS6x6x3/8", slot(8, slot_width=0.4), "does not take a gusset"),
        ("Pipe4STD", sides(8), "only a rectangular"),
        ("PL1/2x2", pin(), "leaves nothing"),
    ],
)
def test_impossible_geometry_names_the_connection_and_the_section(section, connection, message):
    with pytest.raises(InputError, match=f"connection 'end 1' on {section}: .*{message}"):
        capacity(section, connection)


@given(
    st.sampled_from(["L6x4x1/2", "2L5x5x3/8", "L8x8x1"]),
    st.integers(1, 8),
    st.floats(2.1, 6),
    st.floats(1, 3),
)
def test_us_and_si_agree(section, count, pitch, end):
    def in_units(units, size):
        gusset = {"thickness": 0.5 * size, "grade": "A36", "end_distance": end * size}
        keys = {"bolt": 0.75 * size, "pitch": pitch * size, "end_distance": end * size, "gusset": gusset}
        ends = [bolts(count, bolt_grade="A490-X", slip_class="B", **keys)]
        ends.append(
            welds("leg", 2 * pitch * size, weld_size=0.25 * size, gusset=gusset | {"end_distance": None})
        )
        return capacity(section, ends, units=units)

    us, si = in_units("US", 1), in_units("SI", MM)
    assert {name: figure(si, name) for name in si.limit_states} == approx(
        {name: figure(us, name) * KN for name in us.limit_states}
    )
    assert figure(si, "rupture", "Ae") == approx(figure(us, "rupture", "Ae") * MM**2)


def sensible_connections(section):
    gusset = {"thickness": 0.375, "grade": "A36"}
    if isinstance(section, Tube):
        depth = section.long if isinstance(section, RectangularTube) else section.D
        return [slot(2 * depth, gusset_along="long", weld_size=0.125, gusset=gusset)]
    element = (
        "leg"
        if isinstance(section, Angle | DoubleAngle)
        else "flange"
        if isinstance(section, Tee)
        else "flanges"
    )
    ends = [welds(element, 24, weld_size=0.125, gusset=gusset)]
    if section.gage if isinstance(section, Flanged) else getattr(section, "part", section).long >= 3:
        ends.append(bolts(6, element, bolt="1/2", bolt_grade="A325-N", gusset=gusset | {"end_distance": 1.5}))
    return ends


@pytest.mark.parametrize("family", FAMILIES)
def test_every_shape_has_finite_positive_strengths(family):
    for name, section in shapes(family).items():
        design = capacity(name, sensible_connections(section))
        assert design.section == name
        assert all(
            isfinite(state.available) and state.available > 0 for state in design.limit_states.values()
        )


def test_the_table_has_every_shape():
    assert sum(len(shapes(family)) for family in FAMILIES) == 2299
