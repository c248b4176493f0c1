/** Where warnings go. `MatrixReal.warn` reads and sets it. */
export const warnings = {
  handler: (message: string): void => {
    console.warn(message);
  },
};

export function warn(message: string): void {
  warnings.handler(message);
}
