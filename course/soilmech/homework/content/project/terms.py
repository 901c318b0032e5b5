"""The quantities and limits that only the term project has."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms.footings import moments as m
from soilmech.norms.footings import pressures as f
from soilmech.norms.settlement import stress, unevenness
from soilmech.problems.layers import element_title
from soilmech.steps import Category, verdict
from soilmech.text import Text

ELEMENTS = ("EGE-1", "EGE-2", "EGE-3", "EGE-4")
WALL, COLUMN = Text("Стена", "Wall"), Text("Колонна", "Column")

# The course's own rules for a footing of this project, in metres. They are no norm's.
DEEPEST_TOP, LEAST_REACH = 4.0, 2.5
EMBEDMENT, LEFT_BELOW, DEEPEST_BASE = 0.3, 0.5, 4.5
NARROWEST_STRIP, NARROWEST_PAD = 0.6, 0.9
MOST_OBLONG = 2.0

BEARING_LAYER = Category(
    "bearing_layer", Text("несущий слой", "bearing layer"), {key: element_title(key) for key in ELEMENTS}
)
N_wall = f.N_strip.named("N_wall", "N_0,1", Text("нагрузка от стены на обрез", "load of the wall on its footing"))
M_wall = f.M_strip.named("M_wall", "M", Text("момент под стеной на уровне подошвы", "moment at the base of the wall"))
N_column = f.N.named("N_column", "N_0,2", Text("нагрузка от колонны на обрез", "load of the column on its footing"))
M_column = m.M_top.named("M_column", "M_0", Text("момент от колонны на обрезе", "moment of the column on top"))
Q_column = m.Q.named("Q_column", "Q", Text("горизонтальная сила от колонны", "horizontal force of the column"))
least_height = q.d.named("least_height", "h_min", Text("наименьшая высота фундамента", "least height of a footing"))

b_wall = q.b.named("b_wall", "b", Text("ширина ленты под стену", "width of the wall's strip"))
b_column = q.b.named("b_column", "b", Text("ширина подошвы под колонну", "width of the column's pad"))
l_column = q.l.named("l_column", "l", Text("длина подошвы под колонну", "length of the column's pad"))

d_top = q.d.named("d_top", "d_top", Text("глубина по заделке в несущий слой", "depth set by entering the layer"))
d_max = q.d.named("d_max", "d_max", Text("наибольшая глубина заложения", "greatest founding depth"))

oblong = stress.eta.named("oblong", "l/b")
relative = replace(unevenness.relative, digits=5)

_YES, _NO = Text("да", "yes"), Text("нет", "no")
LAYER_SUITS = verdict("layer_suits", Text("слой годится в несущие", "the layer can bear footings"), _YES, _NO)
DEPTH_SUITS = verdict("depth_suits", Text("глубина заложения допустима", "the depth is allowed"), _YES, _NO)
SIZE_SUITS = verdict("size_suits", Text("размеры в допустимых пределах", "the size is within bounds"), _YES, _NO)
