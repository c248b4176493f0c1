"""The sparse problems, by the same names as in sparse-problems.mjs, and the timing of timeAlone."""
import statistics
import time

import scipy.io
import scipy.sparse as sparse


def sparse_problem(name):
    if name.endswith(".mtx"):
        matrix = sparse.csc_matrix(scipy.io.mmread(name), dtype=float)
        matrix.eliminate_zeros()
        return matrix
    matrix = sparse.csc_matrix((1, 1))
    for side in map(int, name.split("×")):
        matrix = sparse.kronsum(matrix, sparse.diags([-1, 2, -1], [-1, 0, 1], (side, side)), format="csc")
    matrix.eliminate_zeros()
    return matrix


def time_alone(run):
    """The median milliseconds, and the last result."""
    times = []
    while len(times) < 3 or sum(times) < 3000:
        start = time.perf_counter()
        result = run()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), result
