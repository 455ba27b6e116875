// The default check, run inside a copy of the package. It ends at the first violation, before any shrinking.
import { writeSync } from "node:fs";
import { checkLaws, laws } from "reprove/proofs";

function end(status, detail) {
  writeSync(1, JSON.stringify({ status, detail }));
  process.exit(0);
}

const impatient = laws.map((law) => ({
  ...law,
  check(sample, options) {
    try {
      const verdict = law.check(sample, options);
      if (verdict.status !== "violated") return verdict;
    } catch {
      // The check counts a law that throws as violated.
    }
    return end("violated", law.name);
  },
}));

end(checkLaws({ seed: Number(process.argv[2]), laws: impatient }).status, "");
