// A kernel call as TypeScript makes it: a list of numbers, in which each vector or matrix is an offset into one heap.
#pragma once
#include "backend.h"

enum { MAX_ARGUMENTS = 13, KERNEL_COUNT = 10 };

typedef struct {
  const Backend *backend;
  double *heap;
  Index heapCells;
  double *buffers;
  /** The arguments that have not been read. */
  const double *next;
  /** False once an argument is not a whole number, or reaches outside the heap. */
  bool isValid;
} Call;

typedef struct {
  const char *name;
  /** Checks the arguments, and computes only if they are valid. */
  void (*run)(Call *call);
  /** Below this product of the first two arguments, WebAssembly is done before a call of the addon would be. */
  int minCells;
} Kernel;

extern const Kernel kernels[KERNEL_COUNT];

/** The arguments are the offset of the thread's packing buffers, and then the kernel's. Returns whether they were valid. */
bool runKernel(const Kernel *kernel, const Backend *backend, double *heap, Index heapCells, const double *arguments);
