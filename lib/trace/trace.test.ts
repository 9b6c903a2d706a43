import { expect, test } from "vitest";
import { runFortran } from "../../dsl/testing.js";

const HOSTILE = `</script><img src=x onerror="alert(1)"> & 'more'`;
const RACY = `integer :: x[*]
  sync all ! ${HOSTILE}
  if (this_image() == 1) x[2] = 1
  if (this_image() == 2) k = x
  sync images (3 - this_image())`;

const traceOf = async (source, trace, options) =>
  (await runFortran(source, { images: 2, race: true, trace, name: "<b>.f90", ...options })).text(trace);
const count = (text, part) => text.split(part).length - 1;

test("the page has segments, statements, arrows and the race, and source text stays text", async () => {
  const page = await traceOf(RACY, "run.html");
  const drawing = page.slice(page.indexOf('id="timeline"'));
  const shapes = [
    'rect class="segment"',
    'rect class="statement"',
    'line class="put"',
    'line class="order"',
    'circle class="error"',
    'class="heat"',
  ];
  expect(shapes.map((shape) => count(drawing, shape))).toEqual([6, 4, 1, 3, 2, 1]);
  expect(page).toContain("onerror=&#34;alert(1)&#34;");
  expect([count(page, "<img"), count(page, "<b>"), count(page, "</script>")]).toEqual([0, 0, 1]);
  expect(page).not.toMatch(/https?:|\ssrc="|href=/);
});

test("a deadlock is marked on each image that waits", async () => {
  const page = await traceOf("if (this_image() == 1) sync all\nif (this_image() == 2) sync images (1)", "run.html");
  expect(count(page, 'data-tip="deadlock: ')).toBe(2);
});

test("in the events for Perfetto, slices do not overlap and each flow starts and ends inside one", async () => {
  const { traceEvents } = JSON.parse(await traceOf(RACY, "run.json"));
  const slices = traceEvents.filter(({ ph }) => ph === "X");
  const around = ({ tid, ts }) =>
    slices.filter((slice) => slice.tid === tid && slice.ts <= ts && ts < slice.ts + slice.dur);
  const flows = traceEvents.filter(({ ph }) => ph === "s" || ph === "f");
  expect([slices.length, flows.length]).toEqual([12, 8]);
  for (const event of [...slices, ...flows]) expect(around(event)).toHaveLength(1);
  expect(slices.find(({ name }) => name === "SYNC ALL").args.source).toBe(`sync all ! ${HOSTILE}`);
});

test("a long run is cut, and the page says so", async () => {
  expect(await traceOf("do k = 1, 20000\nsync all\nend do", "run.html")).toContain("Only the first 40000 events");
});
