"""Both searches against brute force, on random layouts."""

from itertools import combinations, pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import bolts, capacity, figure, holes

DH = 0.875  # a 3/4 in bolt
FY, FU = 36, 58


def layouts(lines, most=7):
    """On a grid that keeps holes apart."""
    places = st.tuples(st.sampled_from([1.5, 2.5, 3.75, 5.0, 7.0]), st.sampled_from(lines))
    return st.lists(places, min_size=1, max_size=most, unique=True).map(lambda found: list(map(list, found)))


PLATE = layouts([1.25, 2.5, 4.0, 7.0, 9.5, 10.75])  # of a PL1/2x12


def subsets(items):
    return (chosen for size in range(1, len(items) + 1) for chosen in combinations(items, size))


def chain_losses(spots):
    """Every chain of (along, unfolded position, thickness), with what it takes away."""
    for chain in subsets(sorted(spots, key=lambda spot: spot[1])):
        if all(a[1] < b[1] for a, b in pairwise(chain)):
            gains = sum(
                (a[0] - b[0]) ** 2 / (4 * (b[1] - a[1])) * min(a[2], b[2]) for a, b in pairwise(chain)
            )
            yield chain, sum(DH * t for _, _, t in chain) - gains


def net_area(section, connection):
    return figure(capacity(section, connection), "rupture", "An")


def in_groups(**positions):
    groups = [
        {"element": name.replace("_", "-"), "hole_positions": places} for name, places in positions.items()
    ]
    return {"type": "bolted", "bolt": "3/4", "groups": groups}


@given(PLATE)
def test_net_area_of_a_plate(places):
    worst = max(loss for _, loss in chain_losses([(x, y, 0.5) for x, y in places]))
    assert net_area("PL1/2x12", holes(places)) == pytest.approx(6 - worst)


@given(PLATE)
def test_net_area_with_load_sharing(places):
    def counted(chain, loss):
        beyond = sum(x > max(spot[0] for spot in chain) for x, _ in places)
        return (6 - loss) * len(places) / (len(places) - beyond)

    least = min(counted(*found) for found in chain_losses([(x, y, 0.5) for x, y in places]))
    assert net_area("PL1/2x12", holes(places, load_sharing=True)) == pytest.approx(least)


@given(layouts([2.25, 3.5, 4.75], 5), layouts([1.5, 2.5], 4))
def test_net_area_across_the_heel(long, short):
    spots = [(x, y, 0.5) for x, y in long] + [(x, 0.5 - y, 0.5) for x, y in short]  # g = g1 + g2 - t
    worst = max(loss for _, loss in chain_losses(spots))
    assert net_area("L6x4x1/2", in_groups(long_leg=long, short_leg=short)) == pytest.approx(4.75 - worst)


@given(layouts([1.75], 2), layouts([3.0, 6.0, 9.0], 4))
def test_net_area_round_a_channel(flange, web):
    tf, tw = 0.501, 0.51  # C12x30
    spots = [(x, y, tw) for x, y in web]
    spots += [(x, u, tf) for x, y in flange for u in (tf / 2 - (y - tw / 2), 12 - tf / 2 + (y - tw / 2))]
    worst = max(loss for _, loss in chain_losses(spots))
    assert net_area("C12x30", in_groups(flanges=flange, web=web)) == pytest.approx(8.81 - worst)


@given(layouts([1.25, 3.0], 2), layouts([7.0, 8.75], 2), layouts([3.0, 5.0, 7.0], 3))
@settings(max_examples=40)
def test_net_area_through_flanges_and_web(left, right, web):
    tf, tw = 0.56, 0.34  # W10x49, 10 in deep and wide

    def link(flange_chain, hole, depth):
        return min((x - hole[0]) ** 2 / (4 * (abs(y - 5) + depth - tf / 2)) * tw for x, y, _ in flange_chain)

    in_flange = list(chain_losses([(x, y, tf) for x, y in left + right]))
    worst = 2 * max(loss for _, loss in in_flange)
    for chain, loss in chain_losses([(x, y, tw) for x, y in web]):
        ends = ((chain[0], chain[0][1]), (chain[-1], 10 - chain[-1][1]))
        flanges = (max(0, *(own - link(across, *end) for across, own in in_flange)) for end in ends)
        worst = max(worst, loss + sum(flanges))
    assert net_area("W10x49", in_groups(flanges=left + right, web=web)) == pytest.approx(14.4 - worst)


def blocks(lines, near, far):
    """Every way to tear these lines out as one block, as lengths: gross shear, net shear, net tension.

    `near` and `far` are each a free edge's position, or None for a shear plane along the outer line.
    """
    last = [(max(xs), y) for y, xs in lines]
    for through in subsets(last):
        start, stop = (lines[0][0] if near is None else near), (lines[-1][0] if far is None else far)
        path = [(through[0][0], start), *through, (through[-1][0], stop)]

        def reach(y, path=path):
            a, b = next(((a, b) for a, b in pairwise(path) if a[1] <= y <= b[1] and a[1] < b[1]), path[1:3])
            return a[0] + (b[0] - a[0]) * (y - a[1]) / ((b[1] - a[1]) or 1)

        if any(x > reach(y) + 1e-9 for x, y in last):
            continue
        tension = sum(
            b[1] - a[1] + (a[0] - b[0]) ** 2 / (4 * (b[1] - a[1])) for a, b in pairwise(path) if a != b
        )
        tension -= sum(DH / 2 * ((y > start) + (y < stop)) for _, y in through)
        planes = [
            (xs, point[0])
            for edge, (_, xs), point in ((near, lines[0], path[0]), (far, lines[-1], path[-1]))
            if edge is None
        ]
        lost = sum(DH if x < end else DH / 2 for xs, end in planes for x in xs)
        gross = sum(end for _, end in planes)
        yield gross, gross - lost, tension


def splits(lines):
    for cuts in [(), *subsets(range(1, len(lines)))]:
        yield [lines[a:b] for a, b in pairwise([0, *cuts, len(lines)])]


def weakest(tears, t):
    sums = (map(sum, zip(*tear, strict=True)) for tear in tears)
    return t * min(min(0.6 * FU * net, 0.6 * FY * gross) + FU * tension for gross, net, tension in sums)


def by_line(places):
    return [(y, [x for x, at in places if at == y]) for y in sorted({y for _, y in places})]


def block_shear(section, connection):
    return figure(capacity(section, connection), "block_shear", "nominal")


@given(PLATE)
@settings(max_examples=200)
def test_block_shear_of_a_plate(places):
    lines, tears = by_line(places), []
    for groups, near, far in product(splits(lines), (None, 0), (None, 12)):
        to_edges = (near is not None) + (far is not None)
        if (len(groups) == 1 and to_edges == 2) or (len(lines) == 1 and not to_edges):
            continue
        ends = [
            (near if group is groups[0] else None, far if group is groups[-1] else None) for group in groups
        ]
        tears += product(*(list(blocks(group, *end)) for group, end in zip(groups, ends, strict=True)))
    assert block_shear("PL1/2x12", holes(places)) == pytest.approx(weakest(tears, 0.5))


@given(layouts([2.5, 4.0, 6.5, 9.5]))
def test_block_shear_of_a_web(places):
    tears = [
        tear
        for groups in splits(by_line(places))
        for tear in product(*(list(blocks(g, None, None)) for g in groups))
    ]
    assert block_shear("C12x30", holes(places, "web")) == pytest.approx(weakest(tears, 0.51))


@given(layouts([2.0, 3.5, 5.0, 6.5]))
def test_block_shear_of_a_leg(places):
    lines = by_line(places)
    tears = [[block] for far in ([8, None] if len(lines) > 1 else [8]) for block in blocks(lines, None, far)]
    assert block_shear("L8x8x1/2", holes(places, "leg")) == pytest.approx(weakest(tears, 0.5))


@given(PLATE.filter(lambda places: len(places) > 1))
def test_a_further_hole_never_raises_the_net_area(places):
    assert net_area("PL1/2x12", holes(places)) <= net_area("PL1/2x12", holes(places[1:])) + 1e-9


@given(PLATE, st.booleans())
def test_mirrored_layouts_agree(places, sharing):
    keys = {"bolt_grade": "A325-N", "load_sharing": sharing}
    keys["gusset"] = {"thickness": 0.5, "grade": "A36", "end_distance": 1.5, "width": 14}
    one, other = (
        capacity("PL1/2x12", holes(at, **keys)) for at in (places, [[x, 12 - y] for x, y in places])
    )
    for name in one.limit_states:
        assert figure(one, name) == pytest.approx(figure(other, name))


@pytest.mark.parametrize("sharing", [False, True])
def test_two_hundred_holes(sharing):
    connection = bolts(20, None, pitch=4, gages=[3] * 9, stagger=2, load_sharing=sharing)
    assert net_area("PL1x32", connection) == pytest.approx(32 - 10 * DH + 9 * 2**2 / (4 * 3))


def test_the_governing_chain_and_block_are_kept():
    (end,) = capacity("L6x6x1/2", bolts(2, gages=[2.25, 2.5], stagger=1.5)).ends
    (face,) = end.drawing["faces"]
    assert [y for _, y in face["chain"]] == [2.25, 4.75]
    assert face["shear_planes"] == [[0, 2.25, 4.5, 2.25]]
    assert face["tension_planes"] == [[4.5, 2.25, 6, 4.75], [6, 4.75, 6, 6]]
