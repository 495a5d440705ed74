"""Decodes a LAZ file with laz-rs on all cores, and writes the number of points. Nothing is drawn.

Only the layers that a default picture needs are asked for.

Usage: lazrs_decode.py CLOUD.laz COUNT.txt
"""
import sys
from pathlib import Path

import laspy

Layers = laspy.DecompressionSelection
needed = Layers.base() | Layers.Z | Layers.CLASSIFICATION | Layers.FLAGS
with laspy.open(sys.argv[1], laz_backend=laspy.LazBackend.LazrsParallel,
                decompression_selection=needed) as reader:
    Path(sys.argv[2]).write_text(str(len(reader.read().points)))
