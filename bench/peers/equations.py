"""Times SciPy on the matrices that sections/equations.mjs sends as JSON."""
import json
import sys

import numpy as np
from problems import time_alone
from scipy.linalg import schur, solve_sylvester
from scipy.optimize import nnls


def decode(matrix):
    cells = np.array(matrix["cells"], dtype=float)
    return (cells[:, 0] + 1j * cells[:, 1] if matrix["type"] == "complex" else cells).reshape(matrix["rows"], -1)


jobs = {"nnls": lambda a, b: nnls(a, b[:, 0]), "schur": lambda a: schur(a, sort="lhp"), "sylvester": solve_sylvester}
matrices = [decode(matrix) for matrix in json.load(sys.stdin)]
print(time_alone(lambda: jobs[sys.argv[1]](*matrices))[0])
