"""What a search found, as tables and as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from itertools import islice
from typing import Any

from .found import Found, Match
from .histogram import Histogram
from .rows import SHARES, TYPE_PREFIX
from .tokens import spelling

FORMAT = "levelgen-search-result"
VERSION = 1

_ALWAYS_SHOWN = ("levels", "routes", "length", "forks", "regions")
_MOST_LISTED = 20


def text_lines(found: Found) -> Iterator[str]:
    """The matches if any were asked for, and the spread if that is all there is to tell."""
    question = found.question
    selective = bool(question.conditions or question.best or question.first)
    yield _headline(found)
    if selective and len(found):
        yield from _match_table(found)
    if found.compared or not selective:
        yield from _spread_table(found, list(found.spread))
    elif not len(found):
        yield from _spread_table(found, question.named)


def json_pieces(found: Found) -> Iterator[str]:
    """One JSON object, in pieces, since there may be a million matches."""
    compared = [{"label": label, **_overview(other)} for label, other in found.compared.items()]
    head = {"format": FORMAT, "version": VERSION, "matched": found.matched, **_overview(found)}
    yield json.dumps({**head, "compared": compared}).removesuffix("}") + ', "worlds": ['
    for place, match in enumerate(found):
        score = {} if match.score is None else {"score": match.score}
        measures = asdict(match.measures)
        measures["types"] = {kind.name: 0 for kind in found.request.settings.types} | measures["types"]
        yield "," * bool(place) + "\n" + json.dumps({"seed": match.seed, **score, **measures})
    yield "\n]}\n"


def _overview(found: Found) -> dict[str, Any]:
    spread = {
        name: {"low": histogram.low, "median": histogram.median, "high": histogram.high}
        for name, histogram in found.spread.items()
    }
    return {"tried": found.tried, "refused": found.refused, "spread": spread}


def _headline(found: Found) -> str:
    line = f"Searched {found.tried:,} seed{'s' * (found.tried != 1)}"
    if found.question.conditions and not found.matched:
        return f"{line}: none matches."
    if found.question.conditions:
        percent = f"{Decimal(f'{100 * found.matched / found.tried:.3g}'):f}"
        line += f": {found.matched:,} match{'es' * (found.matched == 1)} ({percent}%)"
    return f"{line}. The best {len(found):,}:" if found.question.best else f"{line}."


def _match_table(found: Found) -> Iterator[str]:
    question = found.question
    names = list(dict.fromkeys([*question.named, *_ALWAYS_SHOWN]))
    shown = list(islice(found, question.best or question.first or _MOST_LISTED))
    rows = [["seed", *map(spelling, names)]]
    rows += [[match.seed, *(_cell(name, _value(match, name)) for name in names)] for match in shown]
    if question.best and any(match.score != _value(match, names[0]) for match in shown):
        scores = ("none" if match.score is None else _cell("", match.score, 3) for match in shown)
        for row, score in zip(rows, ["score", *scores], strict=True):
            row.insert(1, score)
    yield from _aligned(rows)
    if len(found) > len(shown):
        yield f"and {len(found) - len(shown):,} more; --json lists them all"


def _spread_table(found: Found, names: Sequence[str]) -> Iterator[str]:
    if found.compared:
        groups = [found, *found.compared.values()]
        names = list(dict.fromkeys(name for group in groups for name in group.spread))
        rows = [["median (low to high)", "as set", *found.compared]]
        rows += [
            [spelling(name), *(_span(name, group.spread.get(name)) for group in groups)] for name in names
        ]
    else:
        rows = [["measure", "low", "10%", "median", "90%", "high"]]
        for name in names:
            histogram = found.spread[name]
            marks = (histogram.low, *map(histogram.quantile, (0.1, 0.5, 0.9)), histogram.high)
            rows.append([spelling(name), *(_cell(name, mark) for mark in marks)])
    return _aligned(rows)


def _span(name: str, histogram: Histogram | None) -> str:
    if histogram is None:
        return "none"
    low, median, high = (_cell(name, value) for value in (histogram.low, histogram.median, histogram.high))
    return median if low == high else f"{median} ({low} to {high})"


def _value(match: Match, name: str) -> float:
    if name.startswith(TYPE_PREFIX):
        return match.measures.types.get(name.removeprefix(TYPE_PREFIX), 0)
    return getattr(match.measures, name)


def _cell(name: str, value: float, decimals: int = 1) -> str:
    if name in SHARES:
        return f"{value:.0%}"
    if abs(value) >= 10**12:
        return f"{Decimal(value):.2e}".replace("+", "")
    return f"{value:,}" if isinstance(value, int) else f"{value:,.{decimals}f}"


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
