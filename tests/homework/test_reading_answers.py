import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech.homework.reading.answers import read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.norms import quantities as q
from soilmech.norms import units
from soilmech.norms.identification import clay, sand
from soilmech.norms.site import seismic
from soilmech.norms.wetting import screening
from soilmech.steps import Quantity
from soilmech.text import LANGUAGES, Text

M_V = Quantity("m_v", "m_v", Text.same("m_v"), units.PER_MPA)
MOMENT = Quantity("M", "M", Text.same("M"), units.KN_M)


@pytest.mark.parametrize(
    ("typed", "quantity", "meant"),
    [
        ("0,69", q.e, 0.69),
        (" 0.69 д.е.", q.e, 0.69),
        ("e ≈ 0,69", q.e, 0.69),
        ("−0,05", q.I_L, -0.05),
        ("23 %", q.w, 0.23),
        ("57%", sand.percent, 57),
        ("245 кПа", q.R_0, 245),
        ("245кпа", q.R_0, 245),
        ("245 kПa", q.R_0, 245),
        ("0.245 MPa", q.R_0, 245),
        ("245 кН/м²", q.R_0, 245),
        ("2,5 кгс/см2", q.R_0, 245.16625),
        ("1\N{NO-BREAK SPACE}550,5 kPa", q.R_0, 1550.5),
        ("48400 кПа", q.E, 48.4),
        ("9800 N/m^3", q.gamma_sb, 9.8),
        ("1680 кг/м³", q.rho_d, 1.68),
        ("160 см", q.b, 1.6),
        ("26°", q.phi, 26),
        ("26 град.", q.phi, 26),
        ("1,5·10⁻² МПа⁻¹", M_V, 0.015),
        ("1.5e-5 1/kPa", M_V, 0.015),
        ("13 кНм", MOMENT, 13),
        ("245 килопаскалей", q.R_0, 245),
        ("245 (кПа)", q.R_0, 245),
        ("2.45 bar", q.R_0, 245),
        ("2,5 кг/см2", q.R_0, 245.16625),
        ("25 т/м²", q.R_0, 245.16625),
        ("26º", q.phi, 26),
        ("0,015 МПа^(-1)", M_V, 0.015),
    ],
)
def test_numbers_are_read_as_people_type_them(typed, quantity, meant):
    assert read_answer(typed, quantity) == pytest.approx(meant)


@pytest.mark.parametrize(
    "typed",
    [
        *(math.nan, math.inf, 10**400, True, [245], [245, 246], {"value": 245}),
        *("nan", "inf", "1e999", "245 246 kPa 1", "245 или 246", "245 м", "245 %", "240+5", "490/2", "9**9**9"),
        *("__import__('os').getcwd()", "245 kPa**9**9**9", "2" * 10_000, "245 " + "m/" * 90 + "m"),
    ],
    ids=lambda typed: repr(typed)[:30],
)
def test_anything_but_one_finite_number_is_unreadable(typed):
    with pytest.raises(Unreadable):
        read_answer(typed, q.R_0)


@pytest.mark.parametrize(
    ("typed", "category", "code"),
    [
        ("СУГЛИНОК", clay.SOIL, "loam"),
        ("средняя плотность", sand.DENSITY, "medium_dense"),
        ("medium-grained sand", sand.SAND, "medium"),
        ("III категория", seismic.CATEGORY, 3),
        ("вторая", seismic.CATEGORY, 2),
        ("выдержит", q.ok, True),
        ("не выдержит", q.ok, False),
        ("does not pass", q.ok, False),
        ("0", q.ok, False),
        ("cyглинoк", clay.SOIL, "loam"),  # with Latin c, y and o
        ("Sandy  Loam.", clay.SOIL, "sandy_loam"),
        ("lоаm", clay.SOIL, "loam"),  # with Cyrillic о and а
        ("тугопластичный суглинок", clay.SOIL, "loam"),
        ("суглинок, тугопластичный", clay.CONSISTENCY, "stiff_plastic"),
        ("полутвердое", clay.CONSISTENCY, "semi_hard"),
        ("полу-твёрдый", clay.CONSISTENCY, "semi_hard"),
        ("текучий", clay.CONSISTENCY, "fluid"),
        ("текуче-пластичная", clay.CONSISTENCY, "fluid_plastic"),
        ("soft plastic", clay.CONSISTENCY, "soft_plastic"),
        ("plastic sandy loam", clay.CONSISTENCY, "plastic"),
        ("крупности средней песок", sand.SAND, "medium"),
        ("крупный", sand.SAND, "coarse"),
        ("песок крупный средней плотности", sand.SAND, "coarse"),
        ("песок средней крупности, плотный, влажный", sand.DENSITY, "dense"),
        ("dense medium sand", sand.DENSITY, "dense"),
        ("medium dense fine sand", sand.SAND, "fine"),
        ("medium_dense", sand.DENSITY, "medium_dense"),
        ("насыщенный водой", sand.SATURATION, "saturated"),
        ("не просадочный", screening.MAY_COLLAPSE, False),
        ("просадочный", screening.MAY_COLLAPSE, True),
        ("Нет", screening.NEEDS_CHECK, False),
        ("not needed", screening.NEEDS_CHECK, False),
        (True, q.ok, True),
        ("не выполняется", q.ok, False),
    ],
)
def test_names_are_read_as_people_type_them(typed, category, code):
    assert read_answer(typed, category) == code


@pytest.mark.parametrize(
    "typed", ["суглинок или глина", "loam, sandy loam", "не глина", "not clay", "грунт", 1, ["clay"]]
)
def test_hedged_or_negated_names_are_unreadable(typed):
    with pytest.raises(Unreadable, match="супесь / суглинок / глина"):
        read_answer(typed, clay.SOIL)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_full_name_gives_both_its_parts(lang):
    for soil, scale in clay.CONSISTENCY_SCALES.items():
        for consistency in scale.bands:
            name = clay.clay_name(soil, consistency)(lang)
            assert (read_answer(name, clay.SOIL), read_answer(name, clay.CONSISTENCY)) == (soil, consistency)


@given(st.text() | st.text("0123456789.,eE-+ %/^*кПаМм²⁻"), st.sampled_from([q.R_0, q.w, clay.SOIL, q.ok]))
def test_any_text_is_read_or_refused(typed, subject):
    try:
        value = read_answer(typed, subject)
    except Unreadable:
        return
    assert math.isfinite(value) if isinstance(subject, Quantity) else value in subject.terms
