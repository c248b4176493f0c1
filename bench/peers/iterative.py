"""Times a step of SciPy's cg, its eigsh, or hypre's multigrid under PETSc's cg, as alone.mjs times ours."""
import glob
import sys

import numpy as np
from problems import sparse_problem, time_alone
from scipy.sparse.linalg import cg, eigsh


def step(a, b):
    short, long = (time_alone(lambda: cg(a, b, atol=0, maxiter=cap))[0] for cap in (20, 220))
    return (long - short) / 200


def modes(a, _):
    columns = a.tocsc()
    return time_alone(lambda: eigsh(columns, 10, sigma=0))[0]


def hypre(a, b):
    # Debian keeps petsc4py outside the path.
    sys.path += glob.glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages")
    try:
        from petsc4py import PETSc
    except ImportError:
        return "null"
    matrix = PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))

    def run():
        solver, x = PETSc.KSP().create(), matrix.createVecRight()
        solver.setOperators(matrix)
        solver.setType("cg")
        solver.getPC().setType("hypre")
        solver.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
        solver.setTolerances(rtol=1e-10)
        solver.solve(PETSc.Vec().createWithArray(b), x)
        solver.destroy()
        return x.array.copy()

    ms, x = time_alone(run)
    assert np.linalg.norm(a @ x - b) <= 1e-9 * np.linalg.norm(b)
    return ms


problem = sparse_problem(sys.argv[2]).tocsr()
print({"step": step, "modes": modes, "hypre": hypre}[sys.argv[1]](problem, np.ones(problem.shape[0])))
