#!/usr/bin/env node
// The package's `bin`, as plain `tsc` leaves it. A full build puts start-bundled.cts in its place, so the command
// always runs whichever was built last.
void import("./main.js");
