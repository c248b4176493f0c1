#define BACKEND avx2
#define TARGET __attribute__((target("avx2")))
#define LANES 4
#define TILE_ROWS 6
#define TILE_VECTORS 2
#include "kernels.h"
