"""Prints the best time of one problem in NumPy. Arguments: its name, the order, milliseconds to spend, files of doubles."""
import sys
import time

import numpy as np

a, *rest = (np.fromfile(path).reshape(int(sys.argv[2]), -1) for path in sys.argv[4:])
b = rest[0] if rest else None
linalg = np.linalg
run, identity = {
    "product": (lambda: a @ b, lambda c: (c.sum(1), a @ b.sum(1))),
    "solve": (lambda: linalg.solve(a, b), lambda x: (a @ x, b)),
    "inverse": (lambda: linalg.inv(a), lambda x: (a @ x, np.eye(len(a)))),
    "Cholesky": (lambda: linalg.cholesky(a), lambda low: (low @ low.T, a)),
    "QR": (lambda: linalg.qr(a), lambda r: (r[0] @ r[1], a)),
    "eigh": (lambda: linalg.eigh(a), lambda r: (a @ r[1], r[1] * r[0])),
    "svd": (lambda: linalg.svd(a), lambda r: ((r[0] * r[1]) @ r[2], a)),
    "eig": (lambda: linalg.eig(a), lambda r: (a @ r[1], r[1] * r[0])),
}[sys.argv[1]]

assert np.allclose(*identity(run()))
times = []
while sum(times) < float(sys.argv[3]):
    start = time.perf_counter()
    run()
    times.append(1000 * (time.perf_counter() - start))
print(min(times))
