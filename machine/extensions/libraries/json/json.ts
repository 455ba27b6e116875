import { expectName } from "../../../builtins/text/text-of.js";
import { chargeNewText } from "../../../effort.js";
import { having, test } from "../../../engine/builtin.js";
import { EFFECTS } from "../../../program/reach.js";
import { chargeReading } from "../../../terms/big-integers.js";
import { Float, integer } from "../../../terms/term.js";
import type { Part } from "../part.js";
import { reading } from "./reading.js";
import { writing } from "./writing.js";

const NUMBER = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** JSON as terms: an object is `json([Key = Value, ...])`. */
export const json: Part = {
  provides: ["http/json", "json"],
  builtins: {
    "$json_number/2": test((engine, word, value) => {
      const text = expectName(word);
      if (!NUMBER.test(text)) return false;
      if (/[.eE]/.test(text)) return Number.isFinite(Number(text)) && engine.unify(value, new Float(Number(text)));
      chargeReading(4 * text.length);
      return engine.unify(value, integer(BigInt(text)));
    }),
    "$json_quoted/2": test((engine, term, quoted) => {
      const text = expectName(term);
      chargeNewText(text.length);
      return engine.unify(quoted, JSON.stringify(text));
    }),
    ...having(EFFECTS, {
      "$json_open/2": test((engine, text, stream) =>
        engine.unify(stream, engine.world.streams.openText(expectName(text)).term),
      ),
    }),
  },
  text: String.raw`
atom_json_term(Text, Term, Options) :-
    (   nonvar(Text) -> setup_call_cleanup('$json_open'(Text, In), json_read(In, Term, Options), close(In))
    ;   option(as(Type), Options, atom), Sink =.. [Type, Text], with_output_to(Sink, ( current_output(Out), json_write(Out, Term, Options) ))
    ).
${reading}${writing}`,
};
