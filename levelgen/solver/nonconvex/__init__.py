"""Polygons with holes, closed meshes and unions of polytopes, and algorithm 2 of Neimand and Sabău."""
