"""Answers a JSON list of [function, arguments] with NumPy and SciPy. An answer is null where they fail or their residual is large."""
import contextlib
import inspect
import json
import sys
import warnings

import numpy as np
import scipy.linalg as dense
import scipy.sparse as sparse
import scipy.sparse.linalg as iterative
from scipy.optimize import minimize, nnls
from scipy.spatial.transform import Rotation, Slerp

SMALL = 1e-13


def decode(value):
    if not isinstance(value, dict):
        return value
    shape = value["rows"], value["columns"]
    cells = np.array(value["cells"], dtype=float)
    if value["type"] == "sparse":
        i, j, data = cells.reshape(-1, 3).T
        return sparse.csc_matrix((data, (i.astype(int), j.astype(int))), shape)
    if value["type"] == "complex-sparse":
        i, j, real, imaginary = cells.reshape(-1, 4).T
        return sparse.csc_matrix((real + 1j * imaginary, (i.astype(int), j.astype(int))), shape)
    return (cells[:, 0] + 1j * cells[:, 1] if value["type"] == "complex" else cells).reshape(shape)


def encode(value):
    cells = np.ravel(value).astype(complex)
    return [{"re": cell.real, "im": cell.imag} for cell in cells] if np.isfinite(cells).all() else None


def small(residual, size):
    assert np.linalg.norm(residual) <= SMALL * np.linalg.norm(size)


def met(a, x, b):
    assert (abs(b - a @ x) <= SMALL * (abs(a) @ abs(x) + abs(b))).all()
    return x


def factored(a, b):
    """The solution, and the determinant's sign and logarithm. QR and the eigenvalues of Q give them, since LU can grow."""
    q, r = np.linalg.qr(a)
    x = met(a, dense.solve_triangular(r, q.conj().T @ b), b)
    sign = np.prod(np.linalg.eigvals(q)) * np.prod(np.diag(r) / abs(np.diag(r)))
    return np.append(x, [sign / abs(sign), np.log(abs(np.diag(r))).sum()])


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


def partial(find):
    """ARPACK's values, if they are those of the dense method too: it can miss a repeated one."""

    def run(a, count):
        values, wanted = map(np.sort, find(a, count))
        small(values - wanted, 100 * wanted)
        return values

    return run


def start(a):
    return np.sin(np.arange(min(a.shape)) + 1)


def solved(method):
    def run(a, b):
        name = "rtol" if "rtol" in inspect.signature(method).parameters else "tol"
        x, failed = method(a, b, maxiter=5000, **{name: 1e-14})
        assert not failed and np.linalg.norm(a @ x - b[:, 0]) <= 1e-9 * np.linalg.norm(b)
        return x

    return run


def along(reduce, **options):
    return lambda a: np.hstack([reduce(a, axis=axis, **options) for axis in (None, 0, 1)])


def undone(function, inverse):
    def run(a):
        x = function(a)
        small(inverse(x) - a, a)
        return x

    return run


def rearranged(a):
    whole = np.block([[a, 2 * a], [np.vstack([a[1:], a[:1]]), np.hstack([a[:, -1:], a[:, :-1]])]])
    whole[1 : 1 + len(a), : a.shape[1]] = ((a + a[0]) + a[:, :1]) * a[0] * a[:, :1]
    return whole.reshape(2, -1).T


def solutions(a, b):
    basis = dense.null_space(a, 1e-9)
    return np.hstack([np.linalg.lstsq(a, b, 1e-9)[0], basis @ basis.conj().T])


def schur(a):
    t = dense.schur(a, "complex" if np.iscomplexobj(a) else "real")[0]
    return np.linalg.eigvals(t)


def rows_of(rotation):
    return rotation.as_matrix().T


def aligned(source, goal, weights):
    source, goal = (points - np.average(points, 0, weights) for points in (source, goal))
    rotation, _ = Rotation.align_vectors(goal, source, weights)
    misses = rotation.apply(source) - goal
    return np.append(rows_of(rotation), np.sqrt(np.average((misses**2).sum(1), 0, weights)))


def pose_distance(rows):
    """The least distance of a matrix from a scaled rotation, by a search from the best of many rotations."""
    m, starts = np.array(rows, dtype=float), Rotation.random(2000, random_state=1)
    rest = lambda rotation: (m**2).sum() - ((rotation.as_matrix() * m).sum(-1) ** 2).sum(-1)
    searches = (minimize(lambda w: rest(Rotation.from_rotvec(w) * starts[k]), [0, 0, 0]) for k in np.argsort(rest(starts))[:2].tolist())
    return np.sqrt(max(min(search.fun for search in searches), 0))


def fitted(a, b, w):
    """The shortest weighted fit, if the rank is beyond doubt."""
    scaled = a.toarray() * np.sqrt(w)[:, None]
    assert np.linalg.matrix_rank(scaled, 1e-3) == np.linalg.matrix_rank(scaled, 1e-13)
    return np.linalg.lstsq(scaled, b * np.sqrt(w)[:, None], 1e-9)[0]


def supported(a, count):
    """The lowest modes with the first and last unknowns fixed, and the odd ones condensed, since they have no mass."""
    k = a.toarray()[1:-1, 1:-1]
    heavy, light = slice(1, None, 2), slice(0, None, 2)
    condensed = k[heavy, heavy] - k[heavy, light] @ np.linalg.solve(k[light, light], k[light, heavy])
    return np.linalg.eigvalsh(condensed)[:count]


def error_bars(a, b, w):
    a, b = (matrix * np.sqrt(w)[:, None] for matrix in (a, b))
    inverse = dense.pinv(a)
    return np.linalg.norm(b - a @ (inverse @ b)) ** 2 / (a.shape[0] - a.shape[1]) * inverse @ inverse.conj().T


def nonnegative(a, b):
    """The fitted values and b, if they are optimal."""
    fit = a @ nnls(a, b[:, 0])[0]
    assert (a.T @ (b[:, 0] - fit) <= SMALL * np.linalg.norm(a)).all() and abs(fit @ (b[:, 0] - fit)) <= SMALL * len(b)
    return np.append(fit, b)


def projector(a, edge):
    """The projector on the invariant subspace left of the edge, plus I times one more than its dimension."""
    _, q, count = dense.schur(a, sort=lambda value, *_: value.real < edge)
    return q[:, :count] @ q[:, :count].conj().T + (count + 1) * np.eye(len(a))


def sylvester(*given):
    a, b, c = (matrix.astype(np.result_type(*given)) for matrix in given)
    return dense.solve_sylvester(a, b, c)


FUNCTIONS = {
    "errorBars": error_bars,
    "polynomialErrors": lambda a, degree: np.polyfit(a[:, 0], a[:, 1], degree, w=np.sqrt(abs(a[:, 2])), cov=True)[1][::-1, ::-1],
    "nnls": nonnegative,
    "projector": projector,
    "sylvester": sylvester,
    "charpoly": lambda a: np.poly(a)[::-1],
    "lqr": lambda a, b: b.T @ dense.solve_continuous_are(a, b, np.eye(len(a)), np.eye(b.shape[1])),
    "from_euler": lambda angles, order: rows_of(Rotation.from_euler(order, angles)),
    "to_euler": lambda q, order: Rotation.from_quat(q).as_euler(order),
    "axis_angle": lambda q: Rotation.from_quat(q).as_rotvec(),
    "followed_by": lambda a, b: rows_of(Rotation.from_quat(b) * Rotation.from_quat(a)),
    "slerp": lambda a, b, t: rows_of(Slerp([0, 1], Rotation.from_quat([a, b]))(t)),
    "from_matrix": lambda rows: dense.polar(rows)[0],
    "align_points": aligned,
    "pose_distance": pose_distance,
    "sum": along(np.sum),
    "mean": along(np.mean),
    "min": along(np.min),
    "max": along(np.max),
    "variance": along(np.var, ddof=1),
    "center": lambda a: a - a.mean(0),
    "covariance": lambda a: np.cov(a, rowvar=False),
    "correlation": lambda a: np.corrcoef(a, rowvar=False),
    "blocks": rearranged,
    "vectors": lambda a: np.append(np.outer(a[0], a[:, 0]), np.dot(a[0], a[-1])),
    "solutions": solutions,
    "weighted": lambda a, b, w: np.linalg.lstsq(a * np.sqrt(w)[:, None], b * np.sqrt(w)[:, None], 1e-9)[0],
    "polyfit": lambda a, w: np.polyfit(np.arange(len(a)) - 2, a[:, 0], 2, w=np.sqrt(w))[::-1],
    "qrSolve": lambda a, b: np.linalg.lstsq(a, b, 0)[0],
    "generalized": lambda a, b: dense.eigh(a, b, eigvals_only=True),
    "schur": schur,
    "polar": lambda a: np.vstack(dense.polar(a)),
    "sqrtm": undone(dense.sqrtm, lambda x: x @ x),
    "logm": undone(dense.logm, dense.expm),
    "solve": lambda a, b: met(a, np.linalg.solve(a, b), b),
    "sparse": lambda a, b: met(a, iterative.splu(a).solve(b), b),
    "complexSparse": lambda a, b: met(a, iterative.splu(a).solve(b.astype(complex)), b),
    "complexIteration": lambda a, b: met(a, iterative.splu(a).solve(b.astype(complex)), b),
    "sparseFit": fitted,
    "supported": supported,
    "rightmost": partial(
        lambda a, k: (iterative.eigs(a, k, which="LR", v0=start(a))[0].real, np.sort(np.linalg.eigvals(a.toarray()).real)[-k:])
    ),
    "factored": lambda a, b: factored(a.toarray() if sparse.issparse(a) else a, b),
    "sparseCond": lambda a: [np.linalg.norm(a.toarray(), 2), np.linalg.cond(a.toarray())],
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
    "eigsh": partial(lambda a, k: (iterative.eigsh(a, k, which="SA", v0=start(a))[0], np.linalg.eigvalsh(a.toarray())[:k])),
    "eigs": partial(
        lambda a, k: (abs(iterative.eigs(a, k, v0=start(a))[0]), np.sort(abs(np.linalg.eigvals(a.toarray())))[-k:])
    ),
    "svds": partial(lambda a, k: (iterative.svds(a, k, v0=start(a))[1], dense.svdvals(a.toarray())[:k])),
    "minres": solved(iterative.minres),
    "lsmr": lambda a, b, damping: iterative.lsmr(a, b, damping, 1e-14, 1e-14, maxiter=5000)[0],
    "multigrid": solved(iterative.cg),
    "incompleteCholesky": solved(iterative.cg),
    "incompleteLU": lambda a, b: met(a, iterative.splu(a).solve(b), b),
}


def answer(name, arguments):
    try:
        return encode(FUNCTIONS[name](*map(decode, arguments)))
    except (AssertionError, RuntimeError, np.linalg.LinAlgError):
        return None


warnings.simplefilter("ignore")
with contextlib.redirect_stdout(sys.stderr):
    answers = [answer(*call) for call in json.load(sys.stdin)]
json.dump(answers, sys.stdout)
