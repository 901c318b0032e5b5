"""The vertical stress at any point under loaded rectangles, by corner points."""

from soilmech.norms import quantities as q
from soilmech.norms.settlement import corner_points as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.registry import problem
from soilmech.problems.settlement.loaded_area import read_area
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem("point-stress", Text("Напряжение по методу угловых точек", "Stress by corner points"))
def point_stress(calc: Calculation, given: Given) -> None:
    x, y, z = given.number(norm.x, 0), given.number(norm.y, 0), given.number(q.z)
    stresses = []
    for number, item in enumerate(given.records("areas", Text("загруженные площади", "loaded areas")), start=1):
        area = read_area(item, Text("Площадь {n}", "Area {n}").format(n=number))
        stresses.append(area.record_stress(calc.part(f"area{number}", area.title), x, y, z))
        calc.keep(area)
    calc.part(None, Text("Итог", "Total")).formula(norm.SUM, sigma_a=stresses)
    refuse_dropped(given)
