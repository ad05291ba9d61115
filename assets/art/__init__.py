"""The scripts that draw the tileset. Run `python -m levelgen_assets.art.tileset` to draw it again."""
