// POST a matrix whose last column is the right-hand side, in any format, and get the solution as JSON.
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { Worker, isMainThread, parentPort } from "node:worker_threads";
import { CamelinError, solve } from "camelin";
import { parseMatrix } from "camelin/parsers";

function answer({ bytes, flag }) {
  const signal = {
    get aborted() {
      return Atomics.load(flag, 0) !== 0;
    },
  };
  try {
    const system = parseMatrix(bytes, { type: "sparse" });
    const [a, b] = [system.slice([], [0, -1]), system.slice([], [-1])];
    const x = solve(a, b.toDense().column(0), { signal });
    return { status: 200, body: { x } };
  } catch (error) {
    const status = error instanceof CamelinError ? 400 : 500;
    return { status, body: { error: error.name, message: error.message } };
  }
}

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url));
  // The worker takes one job at a time.
  let queue = Promise.resolve();

  const server = createServer(async (request, response) => {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    response.on("close", () => Atomics.store(flag, 0, 1));
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;

    queue = queue.then(async () => {
      worker.postMessage({ bytes, flag });
      const [{ status, body }] = await once(worker, "message");
      console.log(body.error ?? "solved");
      response.writeHead(status, { "content-type": "application/json" });
      response.end(JSON.stringify(body));
    });
  });
  server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
    console.log(`listening on port ${server.address().port}`);
  });
} else {
  parentPort.on("message", (job) => parentPort.postMessage(answer(job)));
}
