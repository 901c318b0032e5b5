"""No class yet: make one from a roster."""

from zoneinfo import available_timezones

import ipywidgets as widgets

from soilgrade.actions.outcome import Outcome
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, card, dropdown, field, heading, hint, row, styled, t, text_box
from soilgrade.desk.views.students import id_column_field, roster_upload
from soilmech.text import default_language


def build(desk: Desk) -> list[Widget]:
    roster, (id_field, id_column) = roster_upload(desk), id_column_field()
    name = text_box(placeholder=t("ПГС, 3 курс", "Civil, year 3"))
    is_named = desk.place.is_dir()
    language = dropdown([("Русский", "ru"), ("English", "en")], default_language())
    zone = widgets.Combobox("UTC", options=sorted(available_timezones()), continuous_update=False)

    def create() -> Outcome:
        from soilgrade.actions.enrolling import place_for, start_class

        place = desk.place if is_named else place_for(desk.place.parent, name.value)
        outcome = start_class(place, roster.required(), language.value, zone.value, id_column.value.strip() or None)
        desk.switch_class(place)
        return outcome

    return [
        heading(
            t("Новая группа или поток", "A new class"),
            t("Всё начинается со списка студентов.", "It all starts with the roster."),
        ),
        card(
            t("Список студентов", "The roster"),
            hint(
                t(
                    "Подойдёт список из деканата или выгрузка участников из Moodle или Canvas. Нужны ФИО и номер "
                    "зачётки, логин или почта. Столбец «Группа» позволит задать каждой группе свой срок.",
                    "A list from the dean's office will do, or the participants exported from Moodle or Canvas. "
                    "It needs names and a student number, login or email. With a column “Group”, each group can "
                    "have its own deadline.",
                )
            ),
            roster.widget,
            row(
                None if is_named else field(t("Название группы", "Name of the class"), name),
                field(t("Язык заданий", "Language of the homework"), language),
                field(t("Часовой пояс сроков", "Time zone of deadlines"), styled(zone, "desk-zone")),
                id_field,
            ),
            row(button(t("Создать группу", "Create the class"), desk.act(create), main=True)),
        ),
    ]
