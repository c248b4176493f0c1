// Runs kernel calls without Node, so that a build for another processor can be tried under an emulator.
// It reads each call as a 16-byte name and then doubles: the cells of the heap, the arguments, and the cells that follow
// the packing buffers. It writes those cells as the call leaves them.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"

extern const Backend REPLAYED;

int main(void) {
  char name[16];
  double cells, arguments[MAX_ARGUMENTS];
  while (fread(name, sizeof name, 1, stdin)) {
    if (!fread(&cells, sizeof cells, 1, stdin) || !fread(arguments, sizeof arguments, 1, stdin)) return 1;
    size_t count = (size_t)cells - BUFFER_CELLS, k = 0;
    double *heap = calloc((size_t)cells, sizeof *heap);
    while (k < KERNEL_COUNT && strcmp(kernels[k].name, name)) k++;
    if (k == KERNEL_COUNT || fread(heap + BUFFER_CELLS, sizeof *heap, count, stdin) != count) return 1;
    if (!runKernel(&kernels[k], &REPLAYED, heap, (Index)cells, arguments)) return 2;
    fwrite(heap + BUFFER_CELLS, sizeof *heap, count, stdout);
    free(heap);
  }
  return 0;
}
