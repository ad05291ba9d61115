"""Draws a run and plays its sounds. It only reads the simulation."""
