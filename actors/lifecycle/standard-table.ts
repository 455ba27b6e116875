import { lifecycleChart } from "./chart.js";
import { tabulate, type Table } from "./edges.js";

/** It has a module to itself so that the command's build can work it out, and a run need not load xstate. */
export const STANDARD_TABLE: Table = tabulate(lifecycleChart);
