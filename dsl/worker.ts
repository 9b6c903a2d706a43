/** The entry of a worker of the threads engine. */
import { workerData } from "node:worker_threads";
import { serve } from "../lib/engines/threads/worker.js";
import { compileAgain } from "./recipe.js";

serve(workerData, compileAgain);
