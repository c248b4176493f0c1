// The Node-API module. It exports an object of kernels for each instruction set that this processor runs, the best
// first. A kernel takes the heap, a Float64Array, and then the numbers of a `Call`. The module keeps no state and needs
// no C library, so it loads in any thread, and beside glibc or musl.
#include <node_api.h>

#include "calls.h"

#ifdef _WIN32
// A Windows library must name the file that it imports from, but the host may be node.exe, Bun, Deno or Electron.
__declspec(dllimport) void *GetModuleHandleA(const char *name);
__declspec(dllimport) void *GetProcAddress(void *module, const char *name);
#define NAPI(name)                                                                                                     \
  ({                                                                                                                   \
    static __typeof__(napi_##name) *found;                                                                             \
    found ? found : (found = GetProcAddress(GetModuleHandleA(NULL), "napi_" #name));                                   \
  })
#else
#define NAPI(name) napi_##name
#endif

#ifdef __x86_64__
#include <cpuid.h>

static const Backend *const backends[] = {&avx512, &avx2};

/** The processor must have the instructions, and the system must save their registers. */
static bool isSupported(const Backend *backend) {
  unsigned a, b, c, d, saved, needed = backend == &avx512 ? 0xe6 : 0x06;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return false;
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  return (saved & needed) == needed && __get_cpuid_count(7, 0, &a, &b, &c, &d) &&
         (b & (backend == &avx512 ? bit_AVX512F : bit_AVX2));
}
#else
static const Backend *const backends[] = {&neon};

static bool isSupported(const Backend *backend) { return backend == &neon; }
#endif

/** The function's data is the number of its backend and kernel, as one integer. */
static napi_value callKernel(napi_env env, napi_callback_info info) {
  napi_value values[1 + MAX_ARGUMENTS];
  double arguments[MAX_ARGUMENTS];
  size_t count = 1 + MAX_ARGUMENTS, cells;
  void *data, *heap;
  napi_typedarray_type type;
  bool isValid = NAPI(get_cb_info)(env, info, &count, values, NULL, &data) == napi_ok &&
                 NAPI(get_typedarray_info)(env, values[0], &type, &cells, &heap, NULL, NULL) == napi_ok &&
                 type == napi_float64_array;
  for (int i = 0; isValid && i < MAX_ARGUMENTS; i++)
    if (NAPI(get_value_double)(env, values[1 + i], &arguments[i]) != napi_ok) arguments[i] = __builtin_nan("");
  if (!isValid || !runKernel(&kernels[(size_t)data % KERNEL_COUNT], backends[(size_t)data / KERNEL_COUNT], heap,
                             (Index)cells, arguments))
    NAPI(throw_range_error)(env, NULL, "a kernel was given cells outside its workspace");
  return NULL;
}

static bool addBackend(napi_env env, napi_value exports, size_t number) {
  napi_value object, function, minCells;
  if (NAPI(create_object)(env, &object) != napi_ok) return false;
  for (size_t k = 0; k < KERNEL_COUNT; k++) {
    void *data = (void *)(number * KERNEL_COUNT + k);
    if (NAPI(create_function)(env, kernels[k].name, NAPI_AUTO_LENGTH, callKernel, data, &function) != napi_ok ||
        NAPI(create_int32)(env, kernels[k].minCells, &minCells) != napi_ok ||
        NAPI(set_named_property)(env, function, "minCells", minCells) != napi_ok ||
        NAPI(set_named_property)(env, object, kernels[k].name, function) != napi_ok)
      return false;
  }
  return NAPI(set_named_property)(env, exports, backends[number]->name, object) == napi_ok;
}

NAPI_MODULE_INIT() {
  for (size_t number = 0; number < sizeof backends / sizeof *backends; number++)
    if (isSupported(backends[number]) && !addBackend(env, exports, number)) return NULL;
  return exports;
}
