// How quickly the tag and the REPL answer. After a build: node examples/benchmarks/interactive.mjs
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { caf } from "caf-ts";

const cli = fileURLToPath(new URL("caf-ts.js", import.meta.resolve("caf-ts")));

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function cachedTemplate() {
  const sum = (n) => caf`
    integer :: part[*], total, i
    part = 0
    do i = this_image(), ${n}, num_images()
      part = part + i
    end do
    sync all
    total = part[mod(this_image(), num_images()) + 1]
    call co_sum(total)
    if (this_image() == 1) print '(i0)', total
    sync all
  `;
  const [starts, runs] = [[], []];
  for (let n = 1; n <= 2000; n++) {
    if (n % 200 === 0) starts.push(await timed(() => spawnSync(process.execPath, ["-e", ""])));
    let result;
    runs.push(await timed(async () => (result = await sum(n).run({ images: 4 }))));
    if (Number(result.stdout) !== (n * (n + 1)) / 2) throw new Error(`a wrong sum up to ${n}: ${result.stdout}`);
  }
  const [start, run] = [median(starts), median(runs)];
  console.log(
    `a cached template: ${run.toFixed(3)} ms, ${(run / start).toFixed(4)} of Node's start (${start.toFixed(0)} ms)`,
  );
}

/** A REPL that has had so many inputs, of which a third each declare, assign and show a variable. */
async function replAfter(inputs) {
  const child = spawn(process.execPath, [cli, "repl"], { stdio: ["pipe", "pipe", "inherit"] });
  const ask = async (text, expected) => {
    child.stdin.write(`${text}\n`);
    const [answer] = await once(child.stdout, "data");
    if (String(answer) !== `all images: ${expected}\n`) throw new Error(`a wrong answer to ${text}: ${answer}`);
  };
  for (let n = 1; n <= inputs / 3; n++) await ask(`integer :: v${n}[*]\nv${n} = ${n}\nv${n}[1]`, n);
  return { ask, end: () => child.stdin.end() };
}

async function growingSession() {
  const sessions = [await replAfter(10), await replAfter(1000)];
  const times = [[], []];
  for (let n = 0; n < 21; n++) {
    for (const [index, { ask }] of sessions.entries()) times[index].push(await timed(() => ask(`v1 + ${n}`, 1 + n)));
  }
  for (const { end } of sessions) end();
  const [early, late] = times.map(median);
  console.log(
    `a REPL input: ${early.toFixed(2)} ms after 10 inputs, ${late.toFixed(2)} ms after 1,000: ${(late / early).toFixed(2)} times`,
  );
}

await cachedTemplate();
await growingSession();
