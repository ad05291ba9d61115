"""Seed search."""
