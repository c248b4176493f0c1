"""Times SciPy on a matrix in a Matrix Market file, for sections/engineering.mjs."""
import sys

import numpy as np
import scipy.io
import scipy.sparse as sparse
from problems import time_alone
from scipy.sparse.linalg import eigs, eigsh, splu


def solve(a):
    return splu(a).solve(np.ones(a.shape[0], a.dtype))


def fit(a):
    """The augmented system, made by hand."""
    return solve(sparse.bmat([[sparse.identity(a.shape[0]), a], [a.T, None]], format="csc"))


def clusters(a):
    return eigsh(a, 4, which="SA", v0=np.sin(np.arange(a.shape[0]) + 1))


def smallest(a):
    return eigs(a, 6, sigma=0)


job = {"solve": solve, "fit": fit, "clusters": clusters, "smallest": smallest}[sys.argv[1]]
matrix = sparse.csc_matrix(scipy.io.mmread(sys.argv[2]))
print(time_alone(lambda: job(matrix))[0])
