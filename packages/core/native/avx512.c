#define BACKEND avx512
#define TARGET __attribute__((target("avx512f")))
#define LANES 8
#define TILE_ROWS 8
#define TILE_VECTORS 3
#include "kernels.h"
