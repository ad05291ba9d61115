"""The rules of a run, in fixed steps and with no screen.

Lengths are in tiles and times in frames. Only +, −, ×, ÷ and the square root touch a number, because those
round alike on every machine; so a seed and the inputs replay exactly.
"""
