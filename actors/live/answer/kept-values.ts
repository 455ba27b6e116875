// React and its kin tell what has changed by identity, so a part of a value that stays must stay the same object.
import { hashOfRoot, mix } from "../../../machine/terms/term-set.js";
import { NIL, type Term } from "../../../machine/terms/term.js";
import { Compound, Unbound, anonymous, convert, partsOf, toValue, withParts, type Value } from "../../values.js";

/** An array or an object, as it was when it was handed out. */
interface Node {
  readonly value: Value;
  /** The keys of an object, or else a number for its kind, and any name. */
  readonly label: readonly (string | number)[];
  readonly parts: readonly Value[];
  readonly hash: number;
}

/** All the distinct nodes of one value, by hash. */
type Nodes = Map<number, Node[]>;

interface Kept {
  readonly revision: number;
  readonly term: Term;
  readonly value: Value;
  readonly nodes: Nodes;
}

/** The value that each variable of a live goal had in the newest answer in which it was asked for. */
export class KeptValues {
  private readonly kept = new Map<string, Kept>();

  /** A value from an older `revision` shares with the kept one, and does not take its place. */
  valueOf(name: string, term: Term, revision: number, converted?: Map<Term, Value>): Value {
    if (typeof term !== "object" && term !== NIL) return toValue(term, anonymous);
    const old = this.kept.get(name);
    if (old?.term === term && areIntact(old.nodes)) return old.value;
    const nodes: Nodes = new Map();
    const value = shared(toValue(term, anonymous, converted), old?.nodes, nodes);
    if (revision >= (old?.revision ?? 0)) this.kept.set(name, { revision, term, value, nodes });
    return value;
  }
}

/** From the leaves up, so a row is found again wherever it has moved in its list. */
function shared(root: Value, old: Nodes | undefined, nodes: Nodes): Value {
  if (!isComposite(root)) return root;
  return convert<Value, Node>(root, (value) => {
    const own = partsOf(value);
    const assemble = (inner: Node[]): Node => {
      const label = labelOf(value);
      let [hash, taken] = [hashOfRoot(label.at(-1) ?? 0), 0];
      const parts = own.map((part) => {
        const node = isComposite(part) ? inner[taken++] : undefined;
        hash = mix(hash, node?.hash ?? hashOfScalar(part));
        return node?.value ?? part;
      });
      const isEqual = (node: Node): boolean => areSame(node.label, label) && areSame(node.parts, parts);
      const alike = nodes.get(hash);
      const known = alike?.find(isEqual);
      if (known !== undefined) return known;
      const earlier = old?.get(hash)?.find((node) => isEqual(node) && isIntact(node));
      const node = earlier ?? { value: areSame(own, parts) ? value : withParts(value, parts), label, parts, hash };
      if (!alike?.push(node)) nodes.set(hash, [node]);
      return node;
    };
    return { parts: own.filter(isComposite), assemble };
  }).value;
}

function isComposite(value: Value): boolean {
  return typeof value === "object" && value !== null;
}

function hashOfScalar(value: Value): number {
  return hashOfRoot(Number.isSafeInteger(value) ? (value as number) : String(value as string));
}

const ARRAY = [0];

function labelOf(value: Value): Node["label"] {
  if (Array.isArray(value)) return ARRAY;
  if (value instanceof Compound) return [1, value.name];
  return value instanceof Unbound ? [2, value.name] : Object.keys(value as object);
}

/** A caller may have sorted an array in place. Then it is no longer the value, and must not be handed out again. */
function isIntact({ value, parts }: Node): boolean {
  return areSame(partsOf(value), parts);
}

function areIntact(nodes: Nodes): boolean {
  for (const alike of nodes.values()) if (!alike.every(isIntact)) return false;
  return true;
}

function areSame(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((part, i) => Object.is(part, b[i]));
}
