"""Each line of input names a problem, its matrices' files and the milliseconds to spend, and is answered with the best time."""
import json
import sys
import time

import numpy as np
import scipy.linalg
from numpy import linalg


def adjoint(a):
    return a.conj().T


# Each is a call, and two things that its result must make equal.
PROBLEMS = {
    "product": (np.matmul, lambda c, a, b: (c.sum(1), a @ b.sum(1))),
    "solve": (linalg.solve, lambda x, a, b: (a @ x, b)),
    "inverse": (linalg.inv, lambda x, a: (a @ x, np.eye(len(a)))),
    "Cholesky": (linalg.cholesky, lambda low, a: (low @ low.T, a)),
    "QR": (linalg.qr, lambda r, a: (r[0] @ r[1], a)),
    "eigh": (linalg.eigh, lambda r, a: (a @ r[1], r[1] * r[0])),
    "svd": (linalg.svd, lambda r, a: ((r[0] * r[1]) @ r[2], a)),
    "eig": (linalg.eig, lambda r, a: (a @ r[1], r[1] * r[0])),
    "lstsq": (lambda a, b: linalg.lstsq(a, b, rcond=None), lambda r, a, b: (a.T @ (a @ r[0]), a.T @ b)),
    "pinv": (linalg.pinv, lambda x, a: (x @ a, np.eye(len(x)))),
    "expm": (scipy.linalg.expm, lambda x, a: (x @ a / abs(x).max(), a @ x / abs(x).max())),
    "eigh(A, B)": (scipy.linalg.eigh, lambda r, a, b: (a @ r[1], b @ r[1] * r[0])),
    "polar": (scipy.linalg.polar, lambda r, a: (r[0] @ r[1], a)),
    "schur": (scipy.linalg.schur, lambda r, a: (r[1] @ r[0] @ adjoint(r[1]), a)),
    "singular values": (lambda a: linalg.svd(a, compute_uv=False), lambda s, a: (linalg.norm(s), linalg.norm(a))),
}

known = None
for line in sys.stdin:
    request = json.loads(line)
    if line != known:
        known = line
        run, identity = PROBLEMS[request["name"].removeprefix("complex ")]
        matrices = [np.ascontiguousarray(np.load(path)) for path in request["files"]]
        assert np.allclose(*identity(run(*matrices), *matrices))
    times = []
    while sum(times) < request["ms"]:
        start = time.perf_counter()
        run(*matrices)
        times.append(1000 * (time.perf_counter() - start))
    print(min(times), flush=True)
