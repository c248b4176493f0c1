// Vectors of LANES cells and of four, as the compiler's own types, which may start at any cell.
#include "backend.h"

#define FUNCTION static TARGET
#define INLINE static inline __attribute__((always_inline)) TARGET
/** Unrolls a loop of a fixed length whole, so that the arrays that it indexes can be registers. */
#define UNROLLED _Pragma("GCC unroll 8")

typedef double Vector __attribute__((vector_size(8 * LANES)));
typedef double Quad __attribute__((vector_size(32)));
typedef Vector UnalignedVector __attribute__((aligned(8), may_alias));
typedef Quad UnalignedQuad __attribute__((aligned(8), may_alias));

#define CELL(at) (*(at))
#define QUAD(at) (*(UnalignedQuad *)(at))
#define VECTOR(at) (*(UnalignedVector *)(at))

/** Runs STEP(access) at each j below n: on whole vectors while they last, and then on cells. */
#define FOR_COLUMNS(n, STEP)                                                                                           \
  do {                                                                                                                 \
    Index j = 0;                                                                                                       \
    for (; j + LANES <= (n); j += LANES) STEP(VECTOR);                                                                 \
    for (; j < (n); j++) STEP(CELL);                                                                                   \
  } while (0)

INLINE Index least(Index a, Index b) { return a < b ? a : b; }

INLINE View block(View a, Index i, Index j) { return (View){a.at + i * a.row + j * a.column, a.row, a.column}; }
