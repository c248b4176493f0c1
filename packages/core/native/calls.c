// Turns the numbers of a call into pointers, and checks that every cell that a kernel will touch is in the heap.
#include "calls.h"

static double real(Call *call) { return *call->next++; }

/** Under 2³¹ in magnitude, so that no offset that is made from several can overflow. */
static Index whole(Call *call) {
  double value = real(call);
  bool isWhole = value > -0x1p31 && value < 0x1p31 && value == (double)(Index)value;
  call->isValid &= isWhole;
  return isWhole ? (Index)value : 0;
}

static Index length(Call *call) {
  Index value = whole(call);
  call->isValid &= value >= 0;
  return value;
}

/** An m×n matrix at an offset. An empty one may be anywhere, since none of its cells is touched. */
static View checked(Call *call, Index m, Index n, Index at, Index row, Index column) {
  Index down = (m - 1) * row, across = (n - 1) * column;
  Index first = at + (down < 0 ? down : 0) + (across < 0 ? across : 0);
  Index last = at + (down > 0 ? down : 0) + (across > 0 ? across : 0);
  call->isValid &= m == 0 || n == 0 || (first >= 0 && last < call->heapCells);
  return (View){call->heap + (call->isValid ? at : 0), row, column};
}

static double *vector(Call *call, Index n) { return checked(call, 1, n, whole(call), 0, 1).at; }

static View rowMajor(Call *call, Index m, Index n) {
  Index at = whole(call), row = whole(call);
  return checked(call, m, n, at, row, 1);
}

static View strided(Call *call, Index m, Index n) {
  Index at = whole(call), row = whole(call), column = whole(call);
  return checked(call, m, n, at, row, column);
}

static void multiply(Call *call, bool upper) {
  Index m = length(call), n = length(call), k = length(call);
  double sign = real(call);
  View a = strided(call, m, k), b = strided(call, k, n), c = rowMajor(call, m, n);
  if (call->isValid) call->backend->gemm(upper, m, n, k, sign, a, b, c, call->buffers);
}

static void gemm(Call *call) { multiply(call, false); }

static void gemmUpper(Call *call) { multiply(call, true); }

static void transpose(Call *call) {
  Index m = length(call), n = length(call);
  View a = rowMajor(call, m, n), b = rowMajor(call, n, m);
  if (call->isValid) call->backend->transpose(m, n, a, b);
}

static void gemvTransposed(Call *call) {
  Index n = length(call), k = length(call);
  double sign = real(call);
  View x = rowMajor(call, k, 1), b = rowMajor(call, k, n);
  double *y = vector(call, n);
  if (call->isValid) call->backend->gemvTransposed(n, k, sign, x, b, y);
}

static void reflectRows(Call *call) {
  Index m = length(call), n = length(call);
  double *v = vector(call, n), tau = real(call);
  View c = rowMajor(call, m, n);
  if (call->isValid) call->backend->reflectRows(m, n, v, tau, c);
}

static void addGemv(Call *call) {
  Index m = length(call), n = length(call);
  View a = rowMajor(call, m, n);
  double *x = vector(call, n), *y = vector(call, m);
  if (call->isValid) call->backend->addGemv(m, n, a, x, y);
}

static void fusedGemv(Call *call) {
  Index m = length(call), n = length(call);
  View a = rowMajor(call, m, n);
  double *x = vector(call, n), *y = vector(call, m), *u = vector(call, m), *w = vector(call, n);
  if (call->isValid) call->backend->fusedGemv(m, n, a, x, y, u, w);
}

static void symvRows(Call *call) {
  Index m = length(call), n = length(call), first = length(call);
  View a = rowMajor(call, n, n);
  double *x = vector(call, n), *w = vector(call, n);
  call->isValid &= first + m <= n;
  if (call->isValid) call->backend->symvRows(m, n, first, a, x, w);
}

static void applyReflectors(Call *call) {
  Index count = length(call), n = length(call), m = length(call);
  double *list = vector(call, 4 * count);
  call->isValid &= m <= MAX_SWEPT_ROWS;
  View a = rowMajor(call, m, n);
  if (call->isValid) call->isValid = call->backend->applyReflectors(count, n, m, list, a, call->buffers);
}

static void applyRotations(Call *call) {
  Index count = length(call), n = length(call), m = length(call);
  double *list = vector(call, 4 * count);
  call->isValid &= m <= MAX_SWEPT_ROWS;
  Index re = whole(call), row = whole(call), im = re + whole(call);
  View realPart = checked(call, m, n, re, row, 1), imaginaryPart = checked(call, m, n, im, row, 1);
  if (call->isValid)
    call->isValid = call->backend->applyRotations(count, n, m, list, realPart, imaginaryPart, call->buffers);
}

const Kernel kernels[KERNEL_COUNT] = {
    {"gemm", gemm, 64},
    {"gemmUpper", gemmUpper, 64},
    {"transpose", transpose, 1024},
    {"gemvTransposed", gemvTransposed, 1536},
    {"reflectRows", reflectRows, 1024},
    {"addGemv", addGemv, 2048},
    {"fusedGemv", fusedGemv, 1024},
    {"symvRows", symvRows, 1024},
    {"applyReflectors", applyReflectors, 256},
    {"applyRotations", applyRotations, 128},
};

bool runKernel(const Kernel *kernel, const Backend *backend, double *heap, Index heapCells, const double *arguments) {
  Call call = {backend, heap, heapCells, NULL, arguments, true};
  call.buffers = vector(&call, BUFFER_CELLS);
  kernel->run(&call);
  return call.isValid;
}
