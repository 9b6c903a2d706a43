// Starts the commands that the benchmarks measure.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

const TIME_LIMIT = 120_000;
const GRACE = 3000;
const SAMPLE_EVERY = 10;

/** Open MPI then uses shared memory and the loopback interface, and nothing else. */
const ENVIRONMENT = {
  ...process.env,
  OMPI_MCA_btl: "self,vader",
  OMPI_MCA_oob_tcp_if_include: "lo",
  OMPI_ALLOW_RUN_AS_ROOT: "1",
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
};

/** Notes the peak resident size of a process and of each of its descendants, in bytes. It needs Linux. */
function sample(pid, peaks) {
  try {
    const kilobytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    if (kilobytes) peaks.set(pid, 1024 * kilobytes);
    for (const task of readdirSync(`/proc/${pid}/task`)) {
      const children = readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [];
      for (const child of children) sample(child, peaks);
    }
  } catch {
    // It has just ended.
  }
}

/** Gives the output, the seconds from start to end, and with `weigh` the peak memory of all its processes together. */
export function execute([command, ...args], { cwd, weigh = false }) {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(command, args, {
      cwd,
      env: ENVIRONMENT,
      stdio: ["ignore", "pipe", "pipe"],
      timeout: TIME_LIMIT,
    });
    const lastResort = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT + GRACE);
    const peaks = new Map();
    const sampler = weigh ? setInterval(() => sample(child.pid, peaks), SAMPLE_EVERY) : undefined;
    const text = { stdout: "", stderr: "" };
    for (const stream of Object.keys(text)) {
      child[stream].on("data", (chunk) => {
        text[stream] += chunk;
      });
    }
    child.on("error", (error) => {
      text.stderr = error.message;
    });
    child.on("close", (status, signal) => {
      clearTimeout(lastResort);
      clearInterval(sampler);
      const bytes = [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
      if (status === 0) resolve({ stdout: text.stdout, elapsed: (performance.now() - started) / 1000, bytes });
      else reject(new Error(`${[command, ...args].join(" ")} ended with ${signal ?? status}\n${text.stderr}`));
    });
  });
}
