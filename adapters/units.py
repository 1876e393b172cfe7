"""Unit names as programs and people write them, and their sizes in kip and inch."""

KN = 1 / 4.4482216152605
MM = 1 / 25.4

KIPS = {
    "kip": 1.0,
    "lb": 1e-3,
    "kN": KN,
    "N": KN / 1000,
    "MN": KN * 1000,
    "kgf": KN * 9.80665e-3,
    "tonf": KN * 9.80665,
}
INCHES = {"in": 1.0, "ft": 12.0, "mm": MM, "cm": 10 * MM, "m": 1000 * MM}

# "ton" and "t" are left out: they mean 2,000 lb to some programs and 1,000 kgf to others.
_FORCE_NAMES = {name.casefold(): name for name in KIPS} | {
    **dict.fromkeys(("k", "kips"), "kip"),
    **dict.fromkeys(("lbf", "lbs", "poun", "pound"), "lb"),
    **dict.fromkeys(("mton", "tf"), "tonf"),
    "kns": "kN",
    "newt": "N",
    "mns": "MN",
    "kg": "kgf",
}
_LENGTH_NAMES = {name: name for name in INCHES} | {
    **dict.fromkeys(("inch", "inches", '"', "″", "”"), "in"),
    **dict.fromkeys(("foot", "feet", "'", "′", "’"), "ft"),
}


def force_unit(text: str) -> str | None:
    return _FORCE_NAMES.get(text.strip().casefold())


def length_unit(text: str) -> str | None:
    return _LENGTH_NAMES.get(text.strip().casefold())
