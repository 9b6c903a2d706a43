import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { compile } from "../dsl/index.js";

const read = (name) => ({ name, content: readFileSync(new URL(name, import.meta.url), "utf8") });
const numbersIn = (text) => text.match(/-?\d+(\.\d+)?(E[-+]\d+)?/g).map(Number);
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The glider of glider.f90, five cells further down and right. */
const GLIDER = range(12).map((y) =>
  range(12).map((x) => (["7 6", "8 7", "6 8", "7 8", "8 8"].includes(`${x} ${y}`) ? " 1" : " 0")),
);

function jacobiResidual(sweeps) {
  let [grid, squares] = [range(66).map(() => new Array(66).fill(0)), 0];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const old = grid;
    grid = old.map((row) => [...row]);
    squares = 0;
    for (const j of range(64)) {
      for (const i of range(64)) {
        const heat = Number(Math.abs((i - 30) ** 2 + (j - 34) ** 2 - 300) < 60);
        grid[j][i] = (old[j][i - 1] + old[j][i + 1] + old[j - 1][i] + old[j + 1][i] + heat) / 4;
        squares += (grid[j][i] - old[j][i]) ** 2;
      }
    }
  }
  return Math.sqrt(squares);
}

/** 48 of 1,152 cells start 20 degrees warmer. No heat is lost, and each day closes a fifth of the gap between the means. */
function climateMeans(stdout) {
  const warmth = (20 * 48) / 1152;
  const mean = (name) => Number(stdout.match(new RegExp(`${name} mean: *(\\S+)`))[1]);
  expect(mean("ocean")).toBeCloseTo(10 + (warmth * (1 + 0.8 ** 8)) / 2, 5);
  expect(mean("atmosphere")).toBeCloseTo(10 + (warmth * (1 - 0.8 ** 8)) / 2, 5);
}

const SHEAR_WAVE = {
  files: ["lattice-boltzmann/shear-wave.f90", "lattice-boltzmann/d3q19.f90"],
  images: 8,
  prints: "amplitude kept: 0.525949\nin theory:      0.525948",
  shorter: ["steps = 100", "steps = 2"],
};
const FIXED = {
  smoothing: "17.0",
  shares: "50%",
  tickets: "6 sold",
  letter: "hello",
  handshakes: "all have met",
  philosophers: "the first fork was used 2 times",
};

/** `prints` is the output, or a function that judges it. `shorter` is an edit that makes `check` quick. */
const EXAMPLES = [
  { files: ["hello.f90"], images: 2, prints: "Hello from image 1, which holds 1\nHello from image 2, which holds 4" },
  { files: ["counting.f90"], images: 5, prints: "the indices add up to 15, and the counter is at 5" },
  {
    files: ["cosubscripts.f90"],
    images: 15,
    prints: (text) => expect(text).toMatch(/ 2 {2}4\n.* 10 {2}2\n.* 15 {2}0\n/),
  },
  { files: ["butterfly.f90"], images: 8, prints: "every image holds 36" },
  { files: ["laplacian.f90"], images: 8, prints: "eigenvalue -2.5857864376" },
  { files: ["summa.f90"], images: 6, prints: "largest difference from MATMUL: 0.0" },
  { files: ["dispatcher.f90"], images: 3, prints: "871 takes 178 steps", shorter: ["jobs = 8", "jobs = 3"] },
  { files: ["pipeline.f90"], images: 4, std: "tr", prints: "1 5 15 35 70 126 210 330 495 715" },
  { files: ["placement.f90"], images: 768, prints: "2048 pairs of neighbours" },
  { files: ["climate.f90"], images: 8, std: "tr", prints: climateMeans, shorter: ["days = 8", "days = 2"] },
  {
    files: ["managers-and-workers.f90"],
    images: 13,
    prints: "managers: 2 6 10\n1229 primes, of which the largest is 9973",
  },
  {
    files: ["managers-and-workers.f90"],
    images: 11,
    engines: ["cooperative"],
    prints: "managers: 2 6 9\n1229 primes, of which the largest is 9973",
  },
  {
    files: ["life/glider.f90", "life/torus.f90"],
    images: 4,
    prints: `P1\n12 12\n${GLIDER.map((row) => row.join("")).join("\n")}`,
  },
  {
    files: ["monte-carlo.f90"],
    images: 16,
    prints(text) {
      const [estimate, deviation] = numbersIn(text);
      expect(deviation).toBeCloseTo(Math.sqrt((Math.PI * (4 - Math.PI)) / (16 * 20000)), 4);
      expect(Math.abs(estimate - Math.PI)).toBeLessThan(4 * deviation);
    },
  },
  {
    files: ["conjugate-gradients.f90"],
    images: 4,
    prints: (text) => expect(numbersIn(text)[1]).toBeLessThan(1e-9),
    shorter: ["> 1e-9_dp", "> 100"],
  },
  {
    files: ["ping-pong.f90"],
    images: 3,
    args: ["3"],
    prints: (text) => expect(text.match(/^ *\d+ /gm).map(Number)).toEqual([4, 256, 16384]),
  },
  {
    files: ["resilient-jacobi.f90"],
    images: 36,
    prints: (text) => expect(numbersIn(text)[0]).toBeCloseTo(jacobiResidual(40), 12),
    shorter: ["sweeps = 40", "sweeps = 3"],
  },
  // The tests of pictures/vortices.ts have each kind of halo on the other engine.
  { ...SHEAR_WAVE, args: ["buffered"], engines: ["cooperative"] },
  { ...SHEAR_WAVE, args: ["vector"], engines: ["threads"] },
  { files: ["caf98/pi.f90"], images: 4, std: "caf98", stdin: "100\n", prints: "3.141600986923125" },
  { files: ["caf98/prefix-sums.f90"], images: 6, std: "caf98", prints: "1 5 14 30 55 91\n1 5 14 30 55 91" },
  {
    files: ["caf98/block-matmul.f90"],
    images: 9,
    std: "caf98",
    prints: `sum of the first row of blocks: ${total(range(4).flatMap((i) => range(12).flatMap((j) => range(12).map((k) => (i + k) * (k - j)))))}`,
  },
  ...Object.entries(FIXED).map(([name, prints]) => ({ files: [`find-the-bug/fixed/${name}.f90`], images: 3, prints })),
];

const LIMIT = { timeout: 50 };
/** Runs as short as these take longer to compile kernels than they gain. The pictures are drawn with them. */
const QUICK = { kernels: "none" };
const optionsOf = ({ images, args, stdin }) => ({ images, args, stdin, ...LIMIT });
const programOf = ({ files, std }) => compile(files.map(read), { std, ...QUICK });
const exampleOf = (name) => EXAMPLES.find(({ files }) => files[0] === name);

function shortSources({ files, shorter }) {
  return files
    .map(read)
    .map(({ name, content }) => ({ name, content: shorter ? content.replace(...shorter) : content }));
}

const check = (example, sources = shortSources(example)) =>
  compile(sources, { std: example.std, ...QUICK }).check(optionsOf(example));

const BUGS = [
  ["smoothing", "data-race", [12, 13]],
  ["shares", "data-race", [9, 6]],
  ["tickets", "data-race", [6, 6]],
  ["letter", "data-race", [16, 9]],
  ["handshakes", "deadlock", [8, 8]],
  ["philosophers", "deadlock", [11, 11]],
];

it("leaves no Fortran example out", () => {
  const all = readdirSync(new URL(".", import.meta.url), { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  const tested = [...EXAMPLES.flatMap(({ files }) => files), ...BUGS.map(([name]) => `find-the-bug/${name}.f90`)];
  expect(all.filter((name) => /^(?!benchmarks).*\.f90$/.test(name) && !tested.includes(name))).toEqual([]);
});

for (const example of EXAMPLES) {
  describe([example.files[0], `on ${example.images} images`, ...(example.args ?? [])].join(" "), () => {
    it.each(example.engines ?? ["cooperative", "threads"])("gives its answer on the %s engine", async (engine) => {
      const { stdout, exitCode, diagnostics } = await programOf(example).run({ ...optionsOf(example), engine });
      expect([exitCode, diagnostics]).toEqual([0, []]);
      if (typeof example.prints === "string") expect(stdout).toBe(`${example.prints}\n`);
      else example.prints(stdout);
    });

    it("is clean under every schedule", async () => {
      expect(await check(example)).toMatchObject({ exitCode: 0, diagnostics: [], exhaustive: true });
    });
  });
}

it.each(BUGS)("finds the bug of %s, a %s", async (name, code, lines) => {
  const { diagnostics, exitCode } = await check({ files: [`find-the-bug/${name}.f90`], images: 3 });
  const [first] = diagnostics;
  expect([exitCode, first.code, first.line, first.related[0].line]).toEqual([70, code, ...lines]);
});

it("conjugate gradients find on four images what they find on one", async () => {
  const program = programOf(exampleOf("conjugate-gradients.f90"));
  const [one, four] = [await program.run({ images: 1 }), await program.run({ images: 4 })];
  expect(four.values("iterations")[0]).toBe(one.values("iterations")[0]);
  const parts = four.values("x").flatMap((slab) => [...slab]);
  expect(Math.max(...one.values("x")[0].map((value, at) => Math.abs(value - parts[at])))).toBeLessThan(1e-11);
});

it("the climate goes on from restart files that threads have written", async () => {
  const [program, options] = [programOf(exampleOf("climate.f90")), { images: 8, ...LIMIT }];
  const { files, stdout } = await program.run({ ...options, engine: "threads", args: ["3"] });
  expect(stdout.split("\n").sort()).toEqual(["", "atmosphere.restart holds day 3", "ocean.restart holds day 3"]);
  const [resumed, unbroken] = [await program.run({ ...options, files }), await program.run(options)];
  expect(resumed.values("is_restart")).not.toContain(false);
  expect(resumed.global("t")).toEqual(unbroken.global("t"));
});

it("the climate is clean when it stops early", async () => {
  expect(await check({ ...exampleOf("climate.f90"), args: ["1"] })).toMatchObject({ exitCode: 0, exhaustive: true });
});

describe("resilient Jacobi", () => {
  const program = programOf(exampleOf("resilient-jacobi.f90"));
  const run = (fail, options) => program.run({ images: 36, args: ["6"], fail, ...LIMIT, ...options });
  let residual = "";
  beforeAll(async () => {
    residual = (await run([])).stdout;
  });

  function expectRecovery({ stdout, exitCode, images }, failures) {
    expect([stdout, exitCode, images.filter(({ state }) => state === "failed").length]).toEqual([
      residual,
      0,
      failures,
    ]);
  }

  it.each([
    ["four workers, one by one", ["3@5", "20@9", "1@13", "32@17"]],
    ["four workers at once", ["1@6", "2@6", "3@6", "4@6"]],
    ["a worker and its buddy", ["2@6", "7@6"]],
    ["a buddy during the recovery", ["2@6", "7@9"]],
    ["the spare that has taken over", ["2@5", "33@8", "34@12"]],
    ["an image before the first sweep, and the one that prints after the last", ["5@1", "1@9"]],
  ])("keeps its residual when it loses %s", async (_, fail) => {
    expectRecovery(await run(fail, { race: true }), fail.length);
  });

  it("keeps its residual on the threads engine", async () => {
    expectRecovery(await run(["3@5", "8@8", "1@13", "33@17"], { engine: "threads" }), 4);
  });

  it("keeps its residual under any four failures", async () => {
    const failure = fc.tuple(fc.integer({ min: 1, max: 36 }), fc.integer({ min: 1, max: 9 }));
    const failures = fc.uniqueArray(failure, { minLength: 4, maxLength: 4, selector: ([image]) => image });
    const keepsResidual = async (pairs, seed) => {
      const fail = pairs.map((pair) => pair.join("@"));
      expectRecovery(await run(fail, { seed }), 4);
    };
    await fc.assert(fc.asyncProperty(failures, fc.nat(1000), keepsResidual), { seed: 1, numRuns: 12 });
  });

  it("says when it runs out of spares", async () => {
    expect(await run(range(5).map((image) => `${image}@5`))).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("no spare image is left"),
    });
  });
});

it.each([
  [{ imagesPerNode: 24 }, 864],
  [{ brick: "4x3x2" }, 576],
])("the placement %o leaves %i pairs of neighbours between nodes", async (placement, pairs) => {
  const { stats } = await programOf(exampleOf("placement.f90")).run({ images: 768, ...placement });
  expect(stats.nodes).toMatchObject({ count: 32, between: { pairs }, within: { pairs: 2048 - pairs } });
});

describe("check reports the removal of", () => {
  const SYNCHRONISATION = /(?<=^\s*(?:if \(.*\) )?)(?:sync |call sync_|notify |query |critical).*/;

  function without(lines, at) {
    const [statement] = lines[at].match(SYNCHRONISATION);
    const rest = lines.with(
      at,
      lines[at].replace(SYNCHRONISATION, statement.includes("stat=") ? "status = 0" : "continue"),
    );
    return statement.startsWith("critical") ? rest.join("\n").replace("end critical", "") : rest.join("\n");
  }

  for (const name of new Set(
    EXAMPLES.flatMap(({ files }) => files).filter((file) => !file.startsWith("find-the-bug")),
  )) {
    const lines = read(name).content.split("\n");
    for (const at of lines.keys()) {
      if (!SYNCHRONISATION.test(lines[at])) continue;
      it(`${name}:${at + 1}`, async () => {
        const statuses = [];
        for (const example of EXAMPLES.filter(({ files }) => files.includes(name))) {
          if (statuses.includes(70)) break;
          const edit = (source) =>
            source.name === name ? { name, content: without(source.content.split("\n"), at) } : source;
          const { exitCode } = await check(example, shortSources(example).map(edit));
          statuses.push(exitCode);
        }
        expect(statuses).toContain(70);
      });
    }
  }
});
