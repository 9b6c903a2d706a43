/** The entry of a worker of the threads engine. */
import { serve } from "../lib/engines/threads/worker.js";
import { compileAgain } from "./recipe.js";

serve(compileAgain);
