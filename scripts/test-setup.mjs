// Lets vitest run any test file without a build.
export async function setup() {
  await import("./grammar.mjs");
}
