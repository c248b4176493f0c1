export const EXAMPLES = {
  solve: [
    "camelin solve system.txt                 the last column is the right-hand side",
    "camelin solve system.mat                 the file holds both A and b",
    "camelin solve A.csv b.csv --exact        in fractions",
    "camelin solve A.mtx b.txt --method gmres --preconditioner ilu -o x.txt",
  ],
  convert: [
    "camelin convert A.csv --to latex --name A --format %.3f",
    "camelin convert A.m -o A.mtx             the extension names the format",
    "echo '[1 2; 3 4]' | camelin convert - --to json",
  ],
  inverse: ["camelin inverse A.csv --exact"],
  multiply: [
    "camelin multiply A.mtx B.npy -o C.npy",
    "camelin multiply both.mat                the file's variables, in order",
  ],
  eig: [
    "camelin eig A.csv --vectors",
    "camelin eig A.txt --exact                with exact multiplicities",
    "camelin eig K.mtx --count 5 --which smallest",
  ],
  svd: ["camelin svd A.csv", "camelin svd A.mtx --count 3 --vectors -o parts.npz"],
  rref: ["camelin rref A.txt --exact"],
  nullspace: ["camelin nullspace A.txt --exact"],
  factor: [
    "camelin factor A.txt --exact             P·A = L·U; if A is sparse, P·A·Q = L·U",
    "camelin factor A.csv --method qr --part R",
    "camelin factor K.mtx --method cholesky -o K.mat   P·K·Pᵀ = L·Lᵀ",
  ],
  info: ["camelin info A.mtx", "camelin info A.csv --exact --to json"],
};

export function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
