"""Finds where a small network is easiest to split in two."""

from pathlib import Path

from mincut import mincut

result = mincut(Path(__file__).with_name("two_cliques.graph"))
print("minimum cut:", result.cut_value)
print("sides:", *result.sides)
print("cut edges:", result.cut_edges)
