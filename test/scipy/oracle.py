"""Answers a JSON list of [function, arguments] with NumPy and SciPy. An answer is null where they fail or their residual is large."""
import json
import sys
import warnings

import numpy as np
import scipy.linalg as dense
import scipy.sparse as sparse
import scipy.sparse.linalg as iterative

SMALL = 1e-13


def decode(value):
    if not isinstance(value, dict):
        return value
    shape = value["rows"], value["columns"]
    cells = np.array(value["cells"], dtype=float)
    if value["type"] == "sparse":
        i, j, data = cells.reshape(-1, 3).T
        return sparse.csc_matrix((data, (i.astype(int), j.astype(int))), shape)
    return (cells[:, 0] + 1j * cells[:, 1] if value["type"] == "complex" else cells).reshape(shape)


def encode(value):
    cells = np.ravel(value).astype(complex)
    return [{"re": cell.real, "im": cell.imag} for cell in cells] if np.isfinite(cells).all() else None


def small(residual, size):
    assert np.linalg.norm(residual) <= SMALL * np.linalg.norm(size)


def met(a, x, b):
    assert (abs(b - a @ x) <= SMALL * (abs(a) @ abs(x) + abs(b))).all()
    return x


def svd(a):
    u, values, vh = np.linalg.svd(a, full_matrices=False)
    small((u * values) @ vh - a, a)
    return values


def eig(a):
    values, vectors = np.linalg.eig(a)
    small(a @ vectors - vectors * values, a)
    return values


def cholesky(a):
    low = np.linalg.cholesky(a)
    small(low @ low.conj().T - a, a)
    return low


FUNCTIONS = {
    "solve": lambda a, b: met(a, np.linalg.solve(a, b), b),
    "sparse": lambda a, b: met(a, iterative.splu(a).solve(b), b),
    "inverse": np.linalg.inv,
    "det": np.linalg.det,
    "svd": svd,
    "eig": eig,
    "eigh": np.linalg.eigvalsh,
    "cholesky": cholesky,
    "qr": lambda a: abs(np.diag(np.linalg.qr(a)[1])),
    "pinv": lambda a, tolerance: np.linalg.pinv(a, tolerance),
    "lstsq": lambda a, b, tolerance: np.linalg.lstsq(a, b, tolerance)[0],
    "expm": dense.expm,
}


def answer(name, arguments):
    try:
        return encode(FUNCTIONS[name](*map(decode, arguments)))
    except (AssertionError, RuntimeError, np.linalg.LinAlgError):
        return None


warnings.simplefilter("ignore")
json.dump([answer(*call) for call in json.load(sys.stdin)], sys.stdout)
