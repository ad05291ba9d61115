"""Settings in, level graph out: shaping, types, locks, layout and measures."""
