"""The desk's views. Each is a module with `build(desk)`, listed in `soilgrade.desk.page`."""
