"""Reads a written system as a user would, and prints its singular values and residual as JSON."""

import json
import os
import sys

import numpy
import scipy.io

stem = sys.argv[1]
matrix = scipy.io.mmread(stem + "-A.mtx").toarray()
load = scipy.io.mmread(stem + "-b.mtx")
found = {"singular": sorted(numpy.linalg.svd(matrix, compute_uv=False).tolist())}
if os.path.exists(stem + "-x.mtx"):
    solution = scipy.io.mmread(stem + "-x.mtx")
    found["residual"] = numpy.linalg.norm(matrix @ solution - load) / numpy.linalg.norm(load)
else:
    found["lowest"] = numpy.linalg.eigvalsh(matrix)[0]
print(json.dumps(found))
