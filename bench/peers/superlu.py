"""Times SciPy's splu with a given ordering, from the matrix to one solution, which is not refined.

With a third argument, the factors are kept, and only the solution is timed.
"""
import sys

import numpy as np
from problems import sparse_problem, time_alone
from scipy.sparse.linalg import splu

a = sparse_problem(sys.argv[1])
b = a @ np.ones(a.shape[0])
kept = splu(a, permc_spec=sys.argv[2]) if len(sys.argv) > 3 else None
ms, x = time_alone(lambda: (kept or splu(a, permc_spec=sys.argv[2])).solve(b))
assert np.linalg.norm(a @ x - b) <= 1e-8 * np.linalg.norm(b)
print(ms)
