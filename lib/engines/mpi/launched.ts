import { connect } from "node:net";
import { EXIT } from "../settings.js";
import { openLine } from "./line.js";
import { type News, type Order, troubleOf } from "./messages.js";
import { Rank } from "./rank.js";

/** The whole work of a process that the host has had launched. The arguments are its socket, and the option `mpi`. */
export async function serveHost(entry: URL, [path, library]: readonly string[]): Promise<never> {
  let rank: Rank;
  try {
    rank = new Rank(entry, library);
  } catch (thrown) {
    const socket = connect(path);
    openLine<News, never>(socket, () => {})(troubleOf(thrown));
    await new Promise((resolve) => socket.end().on("close", resolve));
    process.exit(EXIT.violation);
  }
  const { world } = rank;
  if (world.rank === 0) {
    const socket = connect(path);
    rank.onNews = openLine<News, Order>(socket, (order) => rank.pass(order));
    rank.onNews({ news: "ready", size: world.size });
    socket.on("error", () => console.error("Rank 0 cannot reach the command, on whose machine it must be."));
    // However the host has ended, no rank outlives it.
    socket.on("close", () => world.abort(EXIT.violation));
  }
  await rank.left;
  process.exit(0);
}
