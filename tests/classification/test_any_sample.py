import contextlib
import random

from soilmech.errors import InputError
from soilmech.problems.site.sample import appraise_sample
from soilmech.steps import Calculation, Given

CHOICES = {
    "w": [0, 0.02, 0.2, 0.5, 6],
    "w_L": [0.2, 0.35, 0.6],
    "w_p": [0.15, 0.2],
    "rho": [1.1, 1.9, 2.4],
    "rho_s": [1.5, 2.7],
}
RARE_CHOICES = {
    **{key: [0, 0.05, 0.3, 0.95] for key in ("I_p", "I_L", "e", "S_r", "I_r", "i_i", "i_tot", "S_rf", "m_vf", "m_0")},
    **{key: [0, 0.3, 30] for key in ("D_sal", "D_gypsum", "D_dp", "eps_fh", "K_f", "R_c")},
    "T": [-5, -0.05, 0, 3],
    "T_bf": [-1, 0],
    "gamma": [19],
    "gamma_s": [27],
    "eps_sl": [0, 0.05],
    "sand": ["gravelly", "silty"],
    "salts": ["chloride", "sulphate"],
    "fragments": ["angular", "shell"],
    "peaty": [True],
    "submerged": [True],
}


def random_grading(chance):
    sizes = [0, *sorted(chance.sample([0.005, 0.05, 0.1, 0.25, 0.5, 2, 10, 200], chance.choice([1, 4, 7, 8]))), None]
    weights = [chance.random() ** 4 for _ in sizes[1:]]
    return [
        {"from_mm": low, "to_mm": high, "percent": 100 * weight / sum(weights)}
        for low, high, weight in zip(sizes, sizes[1:], weights, strict=False)
    ]


def test_any_mix_of_indices_gets_a_name_or_an_explanation():
    chance, names = random.Random(2011), set()
    for _ in range(2000):
        given = {key: chance.choice(values) for key, values in CHOICES.items() if chance.random() < 0.7}
        given |= {key: chance.choice(values) for key, values in RARE_CHOICES.items() if chance.random() < 0.25}
        if chance.random() < 0.7:
            given["grading"] = random_grading(chance)
        with contextlib.suppress(InputError):
            calc = Calculation(given)
            name = appraise_sample(calc, Given(given))
            assert name or calc.steps, "a sample with no name must at least give its indices"
            names |= {name.ru} if name else set()
    assert len(names) > 300
    assert not [name for name in names if name.startswith(("глина", "супесь")) and ("ый" in name or "ий," in name)]
