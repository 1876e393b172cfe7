"""Bolts, welds, gussets and detailing, against hand calculations."""

from math import pi, radians, sqrt, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import bolts, capacity, figure, holes

from postproc import InputError

AB = pi * 0.75**2 / 4
SPREAD = 2 * tan(radians(30))
QUARTER_INCH_WELD = 0.6 * 70 * 0.25 / sqrt(2)  # nominal, for each inch
GUSSET = {"thickness": 0.5, "grade": "A36"}


def a325(count=4, element="leg", **keys):
    return bolts(count, element, **{"bolt_grade": "A325-N"} | keys)


def on_gusset(count=4, element="leg", gusset=None, **keys):
    return a325(count, element, gusset=GUSSET | {"end_distance": 1.5} | (gusset or {}), **keys)


def welds(length=8, element="leg", **keys):
    return {"type": "welded", "element": element, "weld_length": length, "weld_size": "1/4", **keys}


def nominal(section, connection, limit_state, **keys):
    return figure(capacity(section, connection, **keys), limit_state, "nominal")


@pytest.mark.parametrize(
    ("grade", "Fnv"),
    [
        ("A307", 27),
        ("A325-N", 54),
        ("a325x", 68),
        ("F3148-N", 65),
        ("A490-N", 68),
        ("F2280-X", 84),
        ("F3043-X", 113),
    ],
)
def test_shear_of_each_grade(grade, Fnv):
    assert nominal("L6x6x1", a325(bolt_grade=grade), "bolts") == approx(4 * Fnv * AB)


@pytest.mark.parametrize(
    ("section", "connection", "planes"),
    [
        ("2L6x6x1", a325(), 8),
        ("2L6x6x1", a325(4, "outstanding-leg"), 8),
        ("2L6x6x1", a325(shear_planes=1), 4),
        ("W14x132", a325(4, "flanges"), 16),
        ("W14x132", a325(4, "web", gages=[3]), 8),
        ("2C15x50", a325(4, "web", gages=[3]), 16),
        ("2C15x50", a325(4, "flanges"), 16),
    ],
)
def test_bolts_and_their_shear_planes_are_counted(section, connection, planes):
    assert nominal(section, connection, "bolts") == approx(planes * 54 * AB)


@pytest.mark.parametrize(("pitch", "factor"), [(3.8, 1), (3.81, 0.833)])
def test_a_long_joint(pitch, factor):
    assert nominal("L6x6x1", a325(11, pitch=pitch), "bolts") == approx(11 * factor * 54 * AB)


def test_the_end_bolts_of_member_and_gusset_are_at_opposite_ends():
    connection = on_gusset(3, end_distance=1, gusset={"thickness": 0.25, "end_distance": 1.25})
    member_end, gusset_end = 1.2 * (1 - 13 / 32) * 0.375 * 58, 1.2 * (1.25 - 13 / 32) * 0.25 * 58
    assert nominal("L4x4x3/8", connection, "bolts") == approx(member_end + 54 * AB + gusset_end)


def test_long_slots_across_the_load_bear_less():
    connection = a325(2, None, hole_type="long-slot", slot="across")
    assert nominal("PL1/4x6", connection, "bolts") == approx((1.5 - 13 / 32 + 2 * 0.75) * 0.25 * 58)


def test_tearout_stops_at_a_hole_that_is_partly_in_the_way():
    connection = holes([[1.5, 3], [3.5, 3.5]], bolt_grade="A490-X")
    assert nominal("PL1/4x6", connection, "bolts") == approx(1.2 * (1.5 - 13 / 32 + 2 - 13 / 16) * 0.25 * 58)


@pytest.mark.parametrize(
    ("keys", "phi", "omega"),
    [
        ({}, 1, 1.5),
        ({"hole_type": "short-slot", "slot": "across"}, 1, 1.5),
        ({"hole_type": "short-slot", "slot": "along"}, 0.85, 1.76),
        ({"hole_type": "oversize"}, 0.85, 1.76),
        ({"hole_diameter": 15 / 16}, 0.85, 1.76),
        ({"hole_type": "long-slot", "slot": "across"}, 0.70, 2.14),
    ],
)
def test_slip(keys, phi, omega):
    connection, Rn = a325(slip_class="B", **keys), 4 * 0.5 * 1.13 * 28
    assert figure(capacity("L6x6x1/2", connection), "slip") == approx(phi * Rn)
    assert figure(capacity("L6x6x1/2", connection, method="ASD"), "slip") == approx(Rn / omega)


def test_slip_of_metric_bolts():
    connection = a325(bolt="M20", pitch=70, end_distance=40, slip_class="A")
    assert nominal("L6x6x1/2", connection, "slip", units="SI") == approx(4 * 0.3 * 1.13 * 142)


@pytest.mark.parametrize(
    ("code", "shear", "slip"), [("AISC 360-16", "J3.6", "J3.8"), ("AISC 360-22", "J3.7", "J3.9")]
)
def test_clauses_follow_the_edition(code, shear, slip):
    design = capacity("L6x6x1/2", a325(slip_class="A"), code=code)
    assert figure(design, "bolts", "clause").startswith(shear)
    assert figure(design, "slip", "clause") == slip


@pytest.mark.parametrize(
    ("connection", "code", "message"),
    [
        (a325(bolt_grade="A307", slip_class="A"), "AISC 360-22", "no pretension"),
        (a325(bolt_grade="F3148-N"), "AISC 360-16", "not in AISC 360-16"),
        (a325(bolt_grade="A325"), "AISC 360-22", "where the threads are"),
        (on_gusset(gages=[2.25, 2.5], gusset={"width": 3}), "AISC 360-22", "run off the gusset"),
        (on_gusset(gusset={"end_distance": 0.3}), "AISC 360-22", "run off the gusset's end"),
        (welds(gusset=GUSSET | {"width": 5}), "AISC 360-22", "less than the 6 in between the welds"),
    ],
)
def test_what_cannot_be_built_is_refused(connection, code, message):
    with pytest.raises(InputError, match=message):
        capacity("L6x6x1/2", connection, code=code)


def test_a_bolted_gusset():
    design = capacity("L6x6x1/2", on_gusset(gages=[2.25, 2.5]))
    width = 2.5 + 9 * SPREAD
    assert figure(design, "gusset_yielding") == approx(0.9 * 36 * 0.5 * width)
    assert figure(design, "gusset_rupture") == approx(0.75 * 58 * 0.5 * (width - 2 * 0.875))
    assert figure(design, "gusset_block_shear") == approx(0.75 * (0.6 * 36 * 10.5 + 58 * 0.5 * (2.5 - 0.875)))


@pytest.mark.parametrize(
    ("places", "gusset", "width"),
    [
        ([[1.5, 2], [4.5, 2], [3, 6], [6, 6]], {}, 4 + (3 + 4.5) * SPREAD / 2),
        ([[1.5, 2], [4.5, 2], [3, 6], [6, 6]], {"width": 8}, 4 + 3 * SPREAD / 2 + 2),
        ([[1.5, 2], [1.5, 6], [7.5, 4]], {}, 6 * SPREAD),
    ],
)
def test_the_force_spreads_only_from_where_there_is_a_bolt(places, gusset, width):
    connection = holes(places, gusset=GUSSET | {"end_distance": 1.5} | gusset)
    assert figure(capacity("PL1/2x8", connection), "gusset_yielding", "lw") == approx(width)


def test_a_single_row_loses_only_half_of_its_outer_holes():
    design = capacity("PL1/2x8", on_gusset(1, None, gages=[3]))
    assert figure(design, "gusset_rupture", "An") == approx(0.5 * (3 - 0.875))


@given(st.integers(2, 5), st.integers(2, 5), st.sampled_from([0.25, 0.625]), st.sampled_from([1, 2]))
def test_groups_carry_no_more_than_each_one_s_weakest_link(inner, outer, t, end):
    keys = {
        "bolt": "7/8",
        "bolt_grade": "A325-N",
        "gusset": {"thickness": t, "grade": "A36", "end_distance": end},
    }
    groups = [
        {"element": element, "bolts_per_line": count, "pitch": 3, "end_distance": 2}
        for element, count in (("leg", inner), ("outstanding-leg", outer))
    ]

    def beyond_the_member(connection):
        states = capacity("2L6x6x3/4", {"type": "bolted", **keys, **connection}).limit_states
        return min(state.available for name, state in states.items() if name.startswith(("bolts", "gusset")))

    assert beyond_the_member({"groups": groups}) <= sum(map(beyond_the_member, groups)) + 1e-9


def test_metric_sizes_take_the_si_limits():
    (failure,) = capacity("PL6x100", welds(150, None, weld_size=5), units="SI").failures
    assert "5 mm, more than 4 mm" in failure
    long_joint = a325(13, None, bolt="M20", pitch=80, end_distance=40)
    assert figure(capacity("PL25x300", long_joint, units="SI"), "bolts", "long_joint") == 0.833


def test_a_narrow_gusset_caps_the_whitmore_section_and_tears_to_its_edge():
    design = capacity("L6x6x1/2", on_gusset(gusset={"width": 4}))
    assert figure(design, "gusset_yielding", "nominal") == approx(36 * 0.5 * 4)
    assert figure(design, "gusset_block_shear", "nominal") == approx(
        0.6 * 36 * 5.25 + 58 * 0.5 * (2 - 0.4375)
    )


@pytest.mark.parametrize(
    ("section", "connection", "area"),
    [
        ("W10x49", on_gusset(4, "flanges"), 2 * 0.5 * (5.5 + 9 * SPREAD)),
        ("W10x49", on_gusset(4, "web", gages=[3]), 0.5 * (3 + 9 * SPREAD)),
        ("W10x49", on_gusset(4, "web", gages=[3], shear_planes=2), 2 * 0.5 * (3 + 9 * SPREAD)),
        ("2L4x4x1/2", on_gusset(), 0.5 * 9 * SPREAD),
        ("2L4x4x1/2", on_gusset(4, "outstanding-leg"), 0.5 * (5 + 9 * SPREAD)),
        ("L4x4x1/2", on_gusset(gusset={"count": 2}), 2 * 0.5 * 9 * SPREAD),
    ],
)
def test_gussets_are_counted(section, connection, area):
    assert figure(capacity(section, connection), "gusset_yielding", "Ag") == approx(area)


def test_each_group_s_gusset_carries_its_share_of_the_bolts():
    layout = {"pitch": 3, "end_distance": 1.5}
    groups = [
        {"element": "long-leg", "bolts_per_line": 4} | layout,
        {"element": "short-leg", "bolts_per_line": 2} | layout,
    ]
    connection = {"type": "bolted", "bolt": "3/4", "groups": groups, "gusset": GUSSET | {"end_distance": 1.5}}
    assert nominal("L6x4x1/2", connection, "gusset_yielding") == approx(36 * 0.5 * 3 * SPREAD / (2 / 6))


@pytest.mark.parametrize(
    ("section", "connection", "inches"),
    [
        ("L4x4x1/2", welds([10, 6]), 16),
        ("2L4x4x1/2", welds(), 32),
        ("L4x4x1/2", welds(None, transverse=True), 1.5 * 4),
        ("L4x4x1/2", welds(4, transverse=True), 0.85 * 8 + 1.5 * 4),
        ("L4x4x1/2", welds(20, transverse=True), 44),
        ("L4x4x1/2", welds(25), 50),
        ("L4x4x1/2", welds(50), 2 * 50 * 0.8),
        ("L4x4x1/2", welds(90), 2 * 45),
        ("L4x4x1/2", welds(electrode="E80"), 16 * 8 / 7),
        ("Pipe4XS", welds(None, "all"), 1.5 * pi * 4.5),
        ("HSS6x6x3/8", welds(None, "all"), 24 - (8 - 2 * pi) * 0.75),
        ("HSS6x6x3/8", {"type": "slotted", "weld_length": 8, "weld_size": 0.25, "gusset": GUSSET}, 32),
        ("HSS6x6x3/8", {"type": "side-plates", "weld_length": 8, "weld_size": 0.25}, 32),
    ],
)
def test_fillet_welds(section, connection, inches):
    assert nominal(section, connection, "weld") == approx(inches * QUARTER_INCH_WELD)


def test_base_metal_takes_the_lesser_of_yielding_and_rupture():
    assert figure(capacity("L4x4x1/2", welds()), "base_metal") == approx(1.0 * 0.6 * 36 * 8)
    assert figure(capacity("L4x4x1/2", welds(), "A992"), "base_metal") == approx(0.75 * 0.6 * 65 * 8)


def test_the_gusset_of_a_slotted_hss():
    connection = {
        "type": "slotted",
        "weld_length": 8,
        "weld_size": 0.25,
        "gusset": GUSSET,
        "gusset_along": "long",
    }
    design = capacity("HSS6x4x3/8", connection, "A500 Gr C")
    assert figure(design, "base_metal") == approx(0.75 * 0.6 * 62 * 32 * 0.349)
    assert figure(design, "gusset_base_metal") == approx(0.6 * 36 * 16 * 0.5)
    assert figure(design, "gusset_yielding") == approx(0.9 * 36 * 0.5 * (6 + 8 * SPREAD))
    assert figure(design, "gusset_block_shear") == approx(0.75 * (0.6 * 36 * 8 + 58 * 3))


def test_a_narrow_welded_gusset_tears_to_its_edge():
    connection = welds([10, 6], gusset=GUSSET | {"width": 6})
    assert nominal("L4x4x1/2", connection, "gusset_block_shear") == approx(0.6 * 36 * 3 + 58 * 0.5 * 5)


@pytest.mark.parametrize(
    ("section", "connection", "message"),
    [
        ("L4x4x1/2", a325(pitch=1.75), "J3.4: the spacing of bolts is 1.75 in, less than 2 in"),
        (
            "L4x4x1/2",
            a325(end_distance=0.7),
            "J3.5: the end distance in the leg is 0.7 in, less than 0.75 in",
        ),
        ("L4x4x1/2", a325(gages=[3.3]), "edge distance in the leg is 0.7 in"),
        ("L4x4x1/2", on_gusset(gusset={"end_distance": 0.7}), "end distance in the gusset is 0.7 in"),
        ("L4x4x1/2", a325(hole_type="oversize"), "oversize holes need a slip-critical joint"),
        ("L4x4x1/2", a325(hole_type="short-slot", slot="along"), "slots along the load need a slip-critical"),
        (
            "L4x4x1/2",
            a325(pitch=2.5, hole_type="long-slot", slot="along", slip_class="A"),
            "holes is 0.625 in",
        ),
        ("L4x4x1/2", welds(weld_size="1/8"), "Table J2.4: the weld size is 0.125 in, less than 0.1875 in"),
        ("L4x4x1/4", welds(), "J2.2b: the weld size is 0.25 in, more than 0.1875 in"),
        ("L4x4x1/2", welds(0.75), "length of a weld is 0.75 in, less than 1 in"),
    ],
)
def test_a_broken_rule_gives_the_rule_the_value_and_the_limit(section, connection, message):
    (failure,) = capacity(section, connection).failures
    assert message in failure


@pytest.mark.parametrize(
    ("section", "connection", "message"),
    [
        ("L4x4x1/2", a325(pitch=2), "gusset not checked"),
        ("L4x4x1/2", bolts(), "bolts not checked"),
        ("L4x4x1/2", welds(weld_size=None), "welds not checked"),
        ("L4x4x1/2", on_gusset(), "connection to the beam and column is not checked"),
        ("L4x4x1/2", on_gusset(1), "gusset yielding and rupture not checked"),
        ("L4x4x1/2", a325(end_distance=0.875), "0.875 in, less than 1 in (Table J3.4"),
        ("L4x4x1/2", a325(end_distance=0.7, edge_approved=True), "approved by the engineer"),
        ("L4x4x1/2", a325(end_distance=1, hole_type="oversize", slip_class="A"), "less than 1.062 in"),
        ("L4x4x1/4", a325(end_distance=4), "4 in, more than 3 in"),
        ("L4x4x1/4", a325(pitch=7), "pitch is 7 in, more than 6 in"),
        ("L4x4x1/2", a325(gages=[1.125]), "reaches into the fillet"),
        ("L6x6x1", welds(weld_size="3/16", gusset={"thickness": 0.5}), "gusset not checked"),
    ],
)
def test_advice_is_a_note(section, connection, message):
    design = capacity(section, connection)
    assert not design.failures
    assert message in "; ".join(design.notes)


@given(
    st.sampled_from(["L6x4x3/8", "2L4x4x1/2", "2L6x4x1/2SLBB", "L8x8x3/4"]),
    st.sampled_from(["leg", "short-leg"]),
    st.integers(1, 8),
    st.sampled_from([0.25, 0.375, 0.75]),
    st.sampled_from(["LRFD", "ASD"]),
    st.permutations(["fasteners", "gusset", "slip", "width"]),
    st.booleans(),
)
def test_describing_a_further_part_never_raises_the_capacity(
    section, element, count, t, method, parts, welded
):
    def available(described):
        gusset = {"thickness": t, "grade": "A36"} if "gusset" in described else {}
        gusset |= {"width": 13} if "width" in described else {}
        if welded:
            connection = welds(
                2 * count, element, weld_size=0.25 if "fasteners" in described else None, gusset=gusset
            )
        else:
            connection = bolts(count, element, gusset=gusset | {"end_distance": 1.25})
            if "fasteners" in described:
                connection |= {"bolt_grade": "A325-N", "slip_class": "A" if "slip" in described else None}
        return capacity(section, connection, method=method).available

    strengths = [available(parts[:described]) for described in range(len(parts) + 1)]
    assert strengths == sorted(strengths, reverse=True)
