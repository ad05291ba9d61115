"""Curves that make motion start and stop gently. Each maps 0..1 onto 0..1."""

import math

from .box import XY


def clamp(value: float, low: float = 0.0, high: float = 1.0) -> float:
    return min(high, max(low, value))


def lerp(start: float, end: float, share: float) -> float:
    return start + (end - start) * share


def lerp_point(start: XY, end: XY, share: float) -> XY:
    return lerp(start[0], end[0], share), lerp(start[1], end[1], share)


def ease_in_out(progress: float) -> float:
    return (1 - math.cos(math.pi * clamp(progress))) / 2


def ease_out(progress: float) -> float:
    return 1 - (1 - clamp(progress)) ** 3


def ease_back(progress: float) -> float:
    """Overshoots a little before it settles."""
    rest = clamp(progress) - 1
    return 1 + 2.7 * rest**3 + 1.7 * rest**2


def approach(value: float, target: float, rate: float, dt: float) -> float:
    """Closes in on `target` at the same pace whatever the frame rate, and does arrive."""
    value = lerp(target, value, math.exp(-rate * dt))
    return target if abs(value - target) < 1e-3 else value
