"""Writes a cactus in VieCut's form of GraphML. It holds only numbers, so nothing needs escaping."""

import math
from typing import IO

from .._results.cactus import Cactus

_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="containedVertices" for="node" attr.name="containedVertices" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="cactus" edgedefault="undirected">
"""


def write(cactus: Cactus, file: IO[bytes]) -> None:
    members, edges = cactus._tree.as_graph(cactus.cut_value)
    file.write(_HEAD)
    for node, vertices in enumerate(members):
        data = f'<data key="containedVertices">{",".join(map(str, vertices))}</data>'
        file.write(f'    <node id="{node}">{data}</node>\n'.encode())
    for u, v, weight in edges:
        data = f'<data key="weight">{"INF" if weight == math.inf else weight}</data>'
        file.write(f'    <edge source="{u}" target="{v}">{data}</edge>\n'.encode())
    file.write(b"  </graph>\n</graphml>\n")
