import { launch } from "../dsl/engines.js";
import { DiskFileSystem } from "../lib/io/host/disk-file-system.js";
import { FILES } from "../lib/io/host/messages.js";
import { createFileService } from "../lib/io/host/service.js";
import { EXIT } from "./exit-status.js";
import type { CommandOptions } from "./options.js";
import { prepare, saveTrace } from "./program.js";
import { lostOutput, report, reportRemarks, say } from "./report.js";
import { renderStats } from "./stats.js";
import { StandardStreams } from "./streams.js";

/** `caf-ts run`. Gives the exit status. */
export async function run(paths: readonly string[], args: readonly string[], options: CommandOptions): Promise<number> {
  const job = await prepare(paths, args, options);
  if (!job) return EXIT.rejected;
  if (options.explain) reportRemarks(job.program.explain(), options.diagnostics);

  const streams = new StandardStreams();
  const services = { [FILES.name]: createFileService({ ...streams, fileSystem: new DiskFileSystem() }) };
  const { exitCode, diagnostics, stats, trace } = await launch({ ...job, services });
  const failure = streams.finish();
  await report([...diagnostics, ...(failure ? [lostOutput(failure)] : [])], options.diagnostics, job.readFile);
  if (stats)
    say(
      options.diagnostics === "json"
        ? `${JSON.stringify({ severity: "note", code: "stats", ...stats })}\n`
        : renderStats(stats),
    );
  saveTrace(options, trace);
  return failure ? exitCode || EXIT.violation : exitCode;
}
