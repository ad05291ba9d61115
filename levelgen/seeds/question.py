"""Which worlds a search keeps."""

from collections.abc import Iterable
from numbers import Integral

from ..errors import LevelgenError
from ..settings import Settings
from .conditions import Condition, Formula
from .rows import Values, column_names


class Question:
    def __init__(
        self,
        settings: Settings,
        where: str | Iterable[str] | None = None,
        best: int | None = None,
        by: str | None = None,
        first: int | None = None,
    ) -> None:
        self.best, self.first = optional_count(best, "best"), optional_count(first, "first")
        if best and first:
            raise LevelgenError("best looks at every seed and first stops early, so give only one of them")
        if best and by is None:
            raise LevelgenError("best needs a measure to rank by, as in --best 10 --by routes")
        if by is not None and not best:
            raise LevelgenError("by needs the number of worlds to keep, as in --best 10 --by routes")
        columns = column_names(settings)
        if where is None:
            where = ()
        elif isinstance(where, str) or not isinstance(where, Iterable):
            where = [where]
        self.conditions = [Condition(text, columns) for text in where]
        self.ranking = None if by is None else Formula(by, columns)

    def accepts(self, values: Values) -> bool:
        return all(condition.holds(values) for condition in self.conditions)

    @property
    def named(self) -> list[str]:
        """The columns that the ranking and the conditions name."""
        return list(
            dict.fromkeys(name for part in (self.ranking, *self.conditions) if part for name in part.named)
        )


def optional_count(value: object, name: str) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        raise LevelgenError(f"{name} must be a whole number from 1 up; got {value!r:.60}")
    return int(value)
