#define BACKEND neon
#define TARGET
#define LANES 2
#define TILE_ROWS 6
#define TILE_VECTORS 3
#include "kernels.h"
