// Cell-by-cell loops. The target may be either operand.

export function addInto(target: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] + b[i];
  return target;
}

export function subtractInto(target: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] - b[i];
  return target;
}

export function scaleInto(target: Float64Array, a: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] * factor;
  return target;
}

export function divideInto(target: Float64Array, a: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] / divisor;
  return target;
}

/** target = a + factor·b. */
export function addScaledInto(target: Float64Array, a: Float64Array, factor: number, b: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] + factor * b[i];
  return target;
}

/** Each cell of a matrix plus, or times, the cell of `line` for its row or for its column. */
export function broadcastInto(
  target: Float64Array,
  a: Float64Array,
  columns: number,
  line: Float64Array,
  byRow: boolean,
  adding: boolean,
): Float64Array {
  for (let i = 0, k = 0; k < target.length; i++) {
    for (let j = 0; j < columns; j++, k++) {
      const other = line[byRow ? i : j];
      target[k] = adding ? a[k] + other : a[k] * other;
    }
  }
  return target;
}
