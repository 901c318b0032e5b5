"""A classification of one quantity into bands."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic

from soilmech.errors import InputError
from soilmech.steps.interval import Interval
from soilmech.steps.quantity import Category, CodeT, Quantity
from soilmech.steps.source import Source
from soilmech.text import Text


@dataclass(frozen=True, eq=False)
class Scale(Generic[CodeT]):
    category: Category[CodeT]
    quantity: Quantity
    bands: Mapping[CodeT, Interval]
    source: Source
    title: Text

    def code_for(self, value: float) -> CodeT:
        for code, band in self.bands.items():
            if value in band:
                return code
        raise InputError(
            Text(
                "{name} {symbol} = {value} выходит за пределы таблицы «{title}»: в ней {range}.",
                "{name} {symbol} = {value} is outside the table '{title}', which covers {range}.",
            ).format(
                name=self.quantity.name.capitalised(),
                symbol=self.quantity.symbol,
                value=self.quantity.write(value),
                title=self.title,
                range=self.span.describe(self.quantity.symbol),
            )
        )

    @property
    def span(self) -> Interval:
        first = min(self.bands.values(), key=lambda band: band.low)
        last = max(self.bands.values(), key=lambda band: band.high)
        return Interval(first.low, last.high, first.low_closed, last.high_closed)
