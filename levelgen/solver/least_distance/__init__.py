"""The nearest point of a convex polytope without enumeration: for one point, a batch, or the plane."""
