// The kernels that each instruction set supplies. src/kernels states what they compute, and in which order.
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef ptrdiff_t Index;

/** A matrix in the heap: its first cell, and the distances between its rows and between its columns. */
typedef struct {
  double *at;
  Index row, column;
} View;

/** The cells of a thread's packing buffers. RESERVED_CELLS in src/kernels/backend/wasm.ts covers them. */
enum { BUFFER_CELLS = 98304 };
/** The most rows that a list of reflectors or rotations may be applied to. */
enum { MAX_SWEPT_ROWS = 1024 };

typedef struct {
  const char *name;
  void (*gemm)(bool upper, Index m, Index n, Index k, double sign, View a, View b, View c, double *buffers);
  void (*transpose)(Index m, Index n, View a, View b);
  void (*gemvTransposed)(Index n, Index k, double sign, View x, View b, double *y);
  void (*reflectRows)(Index m, Index n, const double *v, double tau, View c);
  void (*addGemv)(Index m, Index n, View a, const double *x, double *y);
  void (*fusedGemv)(Index m, Index n, View a, const double *x, double *y, const double *u, double *w);
  void (*symvRows)(Index m, Index n, Index first, View a, const double *x, double *w);
  /** These two stop at a record of the list that reaches past the m rows, and return false. */
  bool (*applyReflectors)(Index count, Index n, Index m, const double *list, View a, double *buffers);
  bool (*applyRotations)(Index count, Index n, Index m, const double *list, View re, View im, double *buffers);
} Backend;

extern const Backend avx512, avx2, neon;
