// A loaded program as plain data, from which it can be made again without running its directives.
import { writeq } from "../../actors/answer.js";
import { load, type LoadOptions, type Program } from "../../index.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { tablingOf, type Tabling } from "../../machine/extensions/tables/declaration.js";
import { declareTable } from "../../machine/extensions/tables/extension.js";
import { DYNAMIC, OPAQUE, STATIC, isDynamic, type Procedure } from "../../machine/program/procedure.js";
import { applySettings } from "../../machine/program/settings.js";
import type { World } from "../../machine/program/world.js";
import type { Operator } from "../../machine/syntax/operators.js";
import type { Callable, Term } from "../../machine/terms/term.js";
import { StoreError } from "../../actors/live/records/errors.js";
import { damaged } from "../../actors/live/records/records.js";
import { TermWriter, readRows, termAt, type Row } from "../../actors/live/records/terms.js";

/** The second adds dialects and imported libraries. An image that has neither is written in the first. */
const IMAGE_VERSION = 2;
const DEFINITIONS = { static: STATIC, dynamic: DYNAMIC, opaque: OPAQUE };

/** A term is the number of a row of `terms`. A size is a count of variables. */
export interface Image {
  readonly version: number;
  /** A name of each extension that the program has imported, in order. */
  readonly imports?: readonly string[];
  readonly terms: readonly Row[];
  readonly procedures: readonly ProcedureImage[];
  readonly operators: readonly Operator[];
  readonly flags: readonly (readonly [name: string, value: number])[];
  readonly globals: readonly (readonly [name: string, value: number, size: number])[];
  /** Never run. They are part of what tells one program from another. */
  readonly directives: readonly number[];
  /** It counts the clauses that a directive retracted too, so it does not follow from the rest. */
  readonly mentioned: number;
}

interface ProcedureImage {
  readonly name: string;
  readonly arity: number;
  readonly mode: keyof typeof DEFINITIONS;
  readonly tabling?: Tabling;
  readonly clauses: readonly (readonly [head: number, body: number, size: number])[];
}

/** The program as it was when loading ended. Open streams, and whatever the host supplies, are not part of it. */
export function imageOf({ world }: Program): Image {
  const writer = new TermWriter();
  const { operators, flags, globals } = world.settingsAsLoaded!;
  const own = [...world.asLoaded.keys()].filter(({ origin }) => origin === "user");
  const imports = world.extensions.flatMap(({ waitsFor, provides }) => (waitsFor === "import" ? [provides![0]] : []));
  return {
    version: imports.length > 0 || world.dialect !== "reprove" ? IMAGE_VERSION : 1,
    ...(imports.length > 0 && { imports }),
    terms: writer.rows,
    procedures: own.map((procedure) => procedureImage(world, procedure, writer)),
    operators,
    flags: flags.map(([name, value]) => [name, writer.add(value)]),
    globals: globals.map(([name, { term, size }]) => [name, writer.add(term), size]),
    directives: world.directives.map((directive) => writer.add(directive)),
    mentioned: world.reach.mentioned,
  };
}

function procedureImage(world: World, procedure: Procedure, writer: TermWriter): ProcedureImage {
  const definition = world.definitionsAsLoaded.get(procedure)!;
  const tabling = tablingOf({ definition });
  if (definition.kind !== "clauses" && tabling === undefined) {
    const shown = writeq(procedure.indicator, world.operators);
    throw new TypeError(`The program has no image, because an extension's code answers the calls of ${shown}.`);
  }
  const clauses = clausesFrom(world.asLoaded.get(procedure));
  return {
    name: procedure.name,
    arity: procedure.arity,
    mode: definition.kind === "clauses" ? definition.mode : isDynamic(definition) ? "dynamic" : "static",
    ...(tabling && { tabling }),
    clauses: clauses.map(({ head, body, size }) => [writer.add(head), writer.add(body), size]),
  };
}

/** Throws a `StoreError` if the image is damaged, or of a later release. */
export function programFrom(image: Image, options: LoadOptions = {}): Program {
  if (image?.version > IMAGE_VERSION)
    throw new StoreError("version", `The program's image has version ${image.version}. Use a newer release.`);
  const program = load([], options);
  try {
    fill(program.world, image);
  } catch (error) {
    throw damaged("its program's image cannot be read", error);
  }
  return program;
}

function fill(world: World, image: Image): void {
  const terms = readRows(image.terms);
  const at = (row: number): Term => termAt(terms, row);
  importInto(world, image.imports ?? []);
  for (const { name, arity, mode, tabling, clauses } of image.procedures) {
    if (!Object.hasOwn(DEFINITIONS, mode)) throw new TypeError(`A procedure has the mode ${mode}.`);
    world.redefine(name, arity, DEFINITIONS[mode]);
    if (tabling !== undefined) declareTable(world, { name, arity, mode: tabling.mode, isDynamic: false });
    for (const [head, body, size] of clauses) world.addClause({ head: at(head) as Callable, body: at(body), size });
  }
  applySettings(world, {
    operators: image.operators,
    flags: image.flags.map(([name, value]) => [name, at(value)]),
    globals: image.globals.map(([name, value, size]) => [name, { term: at(value), size }]),
  });
  for (const directive of image.directives) world.directives.push(at(directive));
  world.reach.mentioned |= image.mentioned;
  world.finishLoading();
}

/** The image lists the libraries' operators among its own, unless the program has removed them. */
function importInto(world: World, names: readonly string[]): void {
  if (names.length === 0) return;
  const before = world.operators.clone();
  for (const name of names) {
    const extension = world.offered.find(({ provides }) => provides?.includes(name));
    if (extension === undefined) throw new TypeError(`The library ${name} is not there.`);
    world.use(extension);
  }
  for (const operator of world.operators.all())
    if (before.counterpart(operator) === undefined) world.operators.define(0, operator.type, operator.name);
}
