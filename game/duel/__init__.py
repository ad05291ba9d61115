"""Duel on the screen."""
