"""Algorithm 1 of Neimand and Sabău: objectives, the black box that minimizes them, and the enumeration."""
