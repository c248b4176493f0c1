// The kernels, written once over a vector width. The file that includes this defines the `Backend`:
//   BACKEND                    its name
//   TARGET                     the attribute that allows its instructions
//   LANES                      the cells in a vector
//   TILE_ROWS, TILE_VECTORS    the product's tile, which with a row of B must fit in the registers
#include "vector.h"

#include "copy.h"
#include "matrix-vector.h"
#include "product.h"
#include "sweeps.h"

#define QUOTED(name) #name
#define NAME_OF(backend) QUOTED(backend)

const Backend BACKEND = {
    NAME_OF(BACKEND), gemm,     transpose,       gemvTransposed, reflectRows, addGemv,
    fusedGemv,        symvRows, applyReflectors, applyRotations,
};
