"""How much a structure may settle."""

from soilmech.norms import units as u
from soilmech.norms.loader import load_rows, load_table
from soilmech.norms.sources import SNIP_1983, SP_2016
from soilmech.steps import Category, Quantity, Status
from soilmech.text import Text

s_u = Quantity("s_u_cm", "s_u", Text("предельная осадка", "limit settlement"), u.CM, 1, "(0, 200]")

STRUCTURE = Category(
    "structure",
    Text("сооружение", "structure"),
    {
        "concrete_frame": Text("железобетонный каркас", "concrete frame"),
        "concrete_frame_belted": Text(
            "железобетонный каркас с поясами или монолитный", "concrete frame, with ring beams or cast in place"
        ),
        "steel_frame": Text("стальной каркас", "steel frame"),
        "steel_frame_belted": Text("стальной каркас с поясами", "steel frame with ring beams"),
        "insensitive": Text(
            "конструкции без усилий от неравномерных осадок", "structure not stressed by uneven settlement"
        ),
        "panel_walls": Text("несущие стены из крупных панелей", "large-panel bearing walls"),
        "masonry_walls": Text("стены из блоков или кирпича без армирования", "plain block or brick walls"),
        "reinforced_masonry_walls": Text(
            "стены из блоков или кирпича с армированием", "reinforced block or brick walls"
        ),
        "cast_elevator": Text("монолитный элеватор на одной плите", "cast-in-place grain elevator on one raft"),
        "precast_elevator": Text("сборный элеватор на одной плите", "precast grain elevator on one raft"),
        "cast_silo": Text("отдельный монолитный силосный корпус", "detached cast-in-place silo"),
        "precast_silo": Text("отдельный сборный силосный корпус", "detached precast silo"),
        "elevator_workhouse": Text("отдельное рабочее здание элеватора", "detached elevator workhouse"),
        "chimney_100": Text("дымовая труба до 100 м", "chimney up to 100 m"),
        "chimney_200": Text("дымовая труба от 100 до 200 м", "chimney of 100 to 200 m"),
        "chimney_300": Text("дымовая труба от 200 до 300 м", "chimney of 200 to 300 m"),
        "chimney_above_300": Text("дымовая труба выше 300 м", "chimney above 300 m"),
        "rigid_tower": Text("жёсткое сооружение высотой до 100 м", "rigid structure up to 100 m high"),
    },
)

_FILE = "limit_settlement.csv"
LIMITS = {
    name: load_table(_FILE, s_u, title, source, rows=STRUCTURE, where={"table": name})
    for name, title, source in (
        ("buildings", Text("Предельные осадки зданий", "Limit settlements of buildings"), SP_2016),
        (
            "towers",
            Text("Предельные осадки силосов, труб и башен", "Limit settlements of silos, chimneys and towers"),
            SP_2016.rated(Status.ONE_SOURCE),
        ),
        (
            "snip",
            Text("Предельные осадки по норме 1983 года", "Limit settlements by the 1983 norm"),
            SNIP_1983.rated(Status.UNCONFIRMED),
        ),
    )
}
LIMITED_ON_AVERAGE = frozenset(row["structure"] for row in load_rows(_FILE) if row["kind"] == "mean")
"""For these the limit applies to the mean settlement of all the footings."""
