"""Writes files with NumPy and SciPy into a folder, each with the matrix that it holds, or reads the files that are there."""
import json
import pathlib
import runpy
import sys

import numpy as np
import scipy.io as io
import scipy.sparse as sparse

folder = pathlib.Path(sys.argv[2])
BASE = np.array([[0, 2, 0, 5], [3, 0, 1, 0]])


def cells(matrix):
    matrix = np.atleast_2d(matrix.toarray() if sparse.issparse(matrix) else matrix).astype(complex)
    return [[{"re": cell.real + 0, "im": cell.imag + 0} for cell in row] for row in matrix]


def sample(kind):
    dtype = np.dtype(kind)
    return (BASE * {"c": -0.25 + 3j, "f": -0.25, "i": -3}.get(dtype.kind, 1)).astype(dtype)


def write():
    for kind in "? b B h H i I q Q e f d g F D G".split():
        for order in "<>":
            for layout in "CF":
                matrix = sample(kind)
                yield "npy", np.save, np.asarray(matrix.astype(matrix.dtype.newbyteorder(order)), order=layout)
    yield "npy", np.save, np.arange(3.0)
    yield "npy", np.save, np.float64(2.5)
    for kind in "?qdD":
        for save in np.savez, np.savez_compressed:
            yield "npz", save, sample(kind)
        for layout in "csr csc coo dia".split():
            yield "npz", sparse.save_npz, sparse.csr_matrix(sample(kind)).asformat(layout)
        yield "npz", sparse.save_npz, sparse.bsr_matrix(sample(kind), blocksize=(2, 2))
    for packed in True, False:
        for matrix in [*map(sample, "?bHiqfdD"), *(sparse.csc_matrix(sample(kind)) for kind in "?dD")]:
            yield "mat", lambda path, matrix: io.savemat(path, {"note": "text", "M": matrix, "s": {"a": 1}}, do_compression=packed), matrix
    yield "rua", lambda path, matrix: io.hb_write(str(path), matrix), sparse.csc_matrix(np.sin(np.arange(36.0).reshape(6, 6)))
    yield "mtx", io.mmwrite, np.array([[0, 3], [-3, 0]])


def read(path):
    if path.suffix == ".npz":
        return sparse.load_npz(path) if "indptr" in np.load(path) else np.load(path)["A"]
    readers = {".npy": np.load, ".mtx": io.mmread, ".mat": lambda name: io.loadmat(name)["A"], ".py": lambda name: runpy.run_path(name)["A"]}
    return readers[path.suffix](str(path))


found = {}
if sys.argv[1] == "write":
    for k, (extension, save, matrix) in enumerate(write()):
        save(folder / f"{k}.{extension}", matrix)
        found[f"{k}.{extension}"] = cells(matrix)
else:
    found = {path.name: cells(read(path)) for path in folder.iterdir()}
json.dump(found, sys.stdout)
