"""Plugins and loaders for other engines."""
