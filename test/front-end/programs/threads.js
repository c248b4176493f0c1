// Prints whether a worker did some of a product, and whether the bits are those of one thread. The argument is the place
// where the workers count their tiles.
import workerThreads from "node:worker_threads";
import { Matrix, setThreads } from "camelin";

const { Worker } = workerThreads;
let control;
workerThreads.Worker = function (url, options) {
  control = options.workerData.control;
  return new Worker(url, options);
};
const hasHelped = () => control?.[process.argv[2]] > 0;

const a = Matrix.random(400, 400, { seed: 1 });
let product;
for (let tries = 0; tries < 500 && !hasHelped(); tries++) product = a.multiply(a);
setThreads(1);
console.log(JSON.stringify({ helped: hasHelped(), same: product.equals(a.multiply(a)) }));
