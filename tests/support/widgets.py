"""The desk's widgets, worked without a browser."""

import ipywidgets as widgets


def within(widget, kind):
    own = [widget] if isinstance(widget, kind) else []
    return own + [found for child in getattr(widget, "children", ()) for found in within(child, kind)]


def shown(desk):
    return "\n".join(one.value for one in within(desk.widget.children[2], widgets.HTML))


def press(desk, label):
    next(one for one in within(desk.widget, widgets.Button) if one.description.startswith(label)).click()


def field(desk, label):
    boxes = [one for one in within(desk.widget, widgets.VBox) if "desk-field" in one._dom_classes]
    return next(one.children[1] for one in boxes if label in one.children[0].value)
