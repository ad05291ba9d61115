"""Data that ships with levelgen: presets, the tileset, the font and sounds."""
