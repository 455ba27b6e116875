// LPS's internal notation, such as `reactive_rule(Antecedent, Consequent)`, as the sentences that it stands for.
import { conjunction } from "../../../machine/terms/conjunction.js";
import { CONS, NIL, Var, isCallable, isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { conjuncts, keyOf } from "./shapes.js";

interface Form {
  /** Whether the arguments are the notation's, since a Prolog program may use the same name for its own ends. */
  readonly fits?: (...args: Term[]) => boolean;
  readonly sentence: (...args: Term[]) => Term;
  /** The program may also ask it as a Prolog goal. */
  readonly isFact?: true;
}

const body = (literals: Term): Term => conjunction(conjuncts(literals));
const clause = (head: Term, literals: Term): Term => struct("if", [head, body(literals)]);
const isHappening = (event: Term): boolean => isStruct(event, "happens", 3);
const isList = (term: Term): boolean => term === NIL || isStruct(term, CONS, 2);

const RULE: Form = {
  sentence: (antecedent, consequent) => struct("then", [struct("if", [body(antecedent)]), body(consequent)]),
};

function effect(name: string): Form {
  return { fits: isHappening, sentence: (event, fluent, literals) => clause(struct(name, [event, fluent]), literals) };
}

function declaration(name: string): Form {
  return { fits: isCallable, sentence: (template) => struct(name, [template]), isFact: true };
}

const FORMS: Readonly<Record<string, Form>> = {
  "reactive_rule/2": RULE,
  "reactive_rule/3": RULE,
  "l_events/2": { sentence: clause },
  "l_int/2": { sentence: clause },
  "l_timeless/2": { sentence: clause },
  "d_pre/1": { sentence: (literals) => struct("false", [body(literals)]) },
  "initiated/3": effect("initiates"),
  "terminated/3": effect("terminates"),
  "updated/4": {
    fits: isHappening,
    sentence(event, fluent, change, literals) {
      const values = isStruct(change, "-", 2) ? struct("to", change.args) : change;
      return clause(struct("updates", [event, struct("in", [values, fluent])]), literals);
    },
  },
  "initial_state/1": { fits: isList, sentence: (fluents) => struct("initially", [fluents]), isFact: true },
  "observe/2": { fits: isList, sentence: (events, end) => struct("observe", [struct("to", [events, end])]) },
  "fluent/1": declaration("fluents"),
  "event/1": declaration("events"),
  "action/1": declaration("actions"),
};

/** Whether the answers of a Prolog rule with this head may be in the notation. Declarations must be facts. */
export function mayGiveNotation(head: Term): boolean {
  if (!Object.hasOwn(FORMS, keyOf(head))) return false;
  const { fits } = FORMS[keyOf(head)];
  const { args } = head as Struct;
  return fits !== isCallable && (fits === undefined || fits(...args) || (fits === isList && args[0] instanceof Var));
}

/** What to write for the first argument, if the term has a name of the notation and only that keeps it from being in it. */
export function misfitIn(term: Term): string | undefined {
  const fits = Object.hasOwn(FORMS, keyOf(term)) ? FORMS[keyOf(term)].fits : undefined;
  if (fits === undefined || fits === isCallable || fits(...(term as Struct).args)) return undefined;
  return fits === isList ? "a list" : "happens(Event, T1, T2)";
}

/** The sentence that the term stands for, if it is in the notation. */
export function fromNotation(term: Term): { readonly sentence: Term; readonly isFact: boolean } | undefined {
  if (!Object.hasOwn(FORMS, keyOf(term))) return undefined;
  const { fits, sentence, isFact = false } = FORMS[keyOf(term)];
  const { args } = term as Struct;
  return (fits?.(...args) ?? true) ? { sentence: sentence(...args), isFact } : undefined;
}
