// Round values for an axis, few enough that their labels do not touch.

/** The width of a character in a label, in pixels. */
export const CHARACTER = 7.5;

export function tickLabel(tick: number): string {
  const rounded = Number(tick.toPrecision(3));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 0.01 && Math.abs(rounded) < 1e4);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("+", "")).replace(/^-/, "−");
}

export function widestLabel(ticks: readonly number[], label = tickLabel): number {
  return CHARACTER * Math.max(0, ...ticks.map((tick) => label(tick).length));
}

/** The multiples of the least step of 1, 2 or 5 times a power of ten that leaves `gap(ticks)` pixels between two. */
export function roundTicks(
  [low, high]: readonly number[],
  pixels: number,
  gap: (ticks: readonly number[]) => number,
  leastStep = 0,
): number[] {
  const span = high - low;
  const power = Math.floor(Math.log10(span / 10));
  const steps = [0, 1, 2].flatMap((more) => [1, 2, 5].map((digit) => Number(`${digit}e${power + more}`)));
  for (const step of steps.filter((each) => each >= leastStep && each > 0)) {
    const first = Math.ceil(low / step);
    const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step + 0);
    if (pixels * (step / span) >= gap(ticks)) return ticks;
  }
  return [0];
}
