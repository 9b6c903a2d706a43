// Runs the fenced blocks of the README and the manual:
// - `fortran`: a program or snippet, which must end with status 0. Words after the language set `images` (4 if
//   omitted), `std` and `seed`. With `file=NAME` it is not run, but saved for the page's other blocks.
// - `ts`: a module that may import caf-ts.
// - `output`: what the block before it prints.
// - `console`: commands after `$ `, each followed by what it prints. A line `...` stands for any lines.
// - `repl`: one session for the page, with inputs after the prompts.
// A block with the word `fragment`, or in another language, is not run.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { CAF_TS, ROOT, scratchFolder, startNode } from "../cli/testing.js";
import { runFortran } from "../dsl/testing.js";

function blocksOf(text) {
  return Array.from(text.matchAll(/^```(\w+)(.*)\n([\s\S]*?)^```$/gm), ({ 1: language, 2: words, 3: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length,
    settings: Object.fromEntries(
      words
        .split(" ")
        .filter(Boolean)
        .map((word) => `${word}=true`.split("=")),
    ),
  })).filter(({ settings }) => !settings.fragment);
}

const trimLines = (text) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .join("\n")
    .trim();

function expectOutput(actual, expected) {
  const lines = trimLines(expected).split("\n");
  const pattern = lines.map((line) => (line === "..." ? "(.*\n)*" : `${line.replace(/\W/g, "\\$&")}\n`)).join("");
  const matches = new RegExp(`^${pattern}$`).test(`${trimLines(actual)}\n`);
  expect(matches ? trimLines(expected) : trimLines(actual)).toBe(trimLines(expected));
}

function folderFor(blocks) {
  const saved = blocks.filter(({ settings }) => settings.file).map(({ settings, code }) => [settings.file, code]);
  const folder = scratchFolder(Object.fromEntries(saved));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "caf-ts"), "junction");
  symlinkSync(join(ROOT, "examples"), join(folder, "examples"), "junction");
  return folder;
}

const runners = {
  async fortran({ code, settings: { images = 4, std, seed } }) {
    const result = await runFortran(code, { images: Number(images), std, seed: seed && Number(seed) });
    expect(result).toMatchObject({
      exitCode: 0,
      diagnostics: expect.not.arrayContaining([expect.objectContaining({ severity: "error" })]),
    });
    return result.stdout;
  },

  async ts({ code }, blocks) {
    const folder = folderFor(blocks);
    writeFileSync(join(folder, "example.mjs"), transformSync(code, { loader: "ts" }).code);
    const result = await startNode(["example.mjs"], folder, "").finished;
    expect(result).toMatchObject({ status: 0, stderr: "" });
    return result.stdout;
  },

  async console({ code }, blocks) {
    const folder = folderFor(blocks);
    for (const [, line, expected] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const [command, ...args] = Array.from(
        line.replace(/^npx /, "").matchAll(/"([^"]*)"|\S+/g),
        (word) => word[1] ?? word[0],
      );
      const { stdout, stderr } = await startNode([join(ROOT, "dist", `${command}.js`), ...args], folder, "").finished;
      expectOutput(stdout + stderr, expected);
    }
  },
};

const PROMPT = /^(?:caf|\.\.\.)> ?(.*)\n/gm;

/** The two streams are joined in the child, so that results and errors keep their order. */
async function replay(blocks) {
  const transcript = blocks.flatMap(({ language, code }) => (language === "repl" ? code : [])).join("");
  const input = Array.from(transcript.matchAll(PROMPT), ([, line]) => `${line}\n`).join("");
  const joined = `require("node:child_process").spawnSync(process.execPath, process.argv.slice(1), { stdio: [0, 1, 1] })`;
  const { stdout } = await startNode(["-e", joined, CAF_TS, "repl", "--echo"], folderFor(blocks), input).finished;
  expectOutput(stdout, transcript);
}

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

it("lists every page of the manual in the README", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  expect(pages.slice(1).filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});

for (const page of pages) {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = blocksOf(text);

  describe(page, () => {
    it("links only to files that exist", () => {
      const prose = text.replace(/```[\s\S]*?```|`[^`]*`/g, "");
      const targets = Array.from(prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g), ([, target]) => target);
      expect(targets.filter((target) => !existsSync(join(ROOT, page, "..", target)))).toEqual([]);
    });

    blocks.forEach((block, index) => {
      if (block.settings.file || !Object.hasOwn(runners, block.language)) return;
      it(`runs the ${block.language} block at line ${block.line}`, async () => {
        const printed = await runners[block.language](block, blocks);
        if (blocks[index + 1]?.language === "output") expectOutput(printed, blocks[index + 1].code);
      });
    });

    if (blocks.some(({ language }) => language === "repl")) it("replays its session", () => replay(blocks));
  });
}
