// The manual's server, on the built package.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { hstack } from "camelin";
import { encodeMatrix } from "camelin/parsers";
import { expect, onTestFinished, test } from "vitest";
import { grid } from "../packages/core/test/sparse/patterns.js";
import { IS_FULL } from "./sampling.js";

test.runIf(IS_FULL)("it solves, cancels when the client leaves, and goes on serving", async () => {
  const server = spawn(process.execPath, ["examples/solve-server.mjs"], { env: { ...process.env, PORT: "0" } });
  onTestFinished(() => server.kill());
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  const url = `http://127.0.0.1:${(await nextLine()).split(" ").at(-1)}`;
  const post = (body, signal) => fetch(url, { method: "POST", body, signal });

  expect(await (await post("2 0 4\n0 4 2")).json()).toEqual({ x: [2, 0.5] });
  expect(await nextLine()).toBe("solved");

  // Its factorization takes many seconds.
  const [cube, client] = [grid([50, 50, 50], 5.9), new AbortController()];
  const abandoned = post(encodeMatrix(hstack([cube, cube.slice([], [0, 1])]), "npz"), client.signal).catch(String);
  await setTimeout(1500);
  client.abort();
  expect([await abandoned, await nextLine()]).toEqual([expect.stringMatching(/abort/i), "CancelledError"]);

  const refusal = await post("1 1 1\n1 1 2");
  expect([refusal.status, (await refusal.json()).error]).toEqual([400, "SingularMatrixError"]);
});
