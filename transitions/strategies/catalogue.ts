import { Alt } from "../alt.js";
import { Back0, Back1, Back2 } from "../back.js";
import { Call } from "../call.js";
import { Check1, Check2 } from "../check.js";
import { Con } from "../con.js";
import { Asg } from "../control/asg.js";
import { Catch, Recover, Throw } from "../control/catch.js";
import { Cut, If } from "../control/cut.js";
import { Collect, Find, Gather } from "../control/find.js";
import { Inline } from "../control/inline.js";
import { Next, Plain } from "../control/plain.js";
import { Del0, Del1 } from "../del.js";
import { Glo } from "../glo.js";
import { Loc1, Loc2 } from "../loc.js";
import { Neut0, Neut1 } from "../neut.js";
import { New1, New2 } from "../new.js";
import { Rec } from "../rec.js";
import { Redo1, Redo2 } from "../redo.js";
import { Afresh, Keep } from "../repair/keep.js";
import { Over } from "../repair/override.js";
import { Renew } from "../repair/renew.js";
import { Retire0, Retire1 } from "../repair/retire.js";
import { Settle } from "../repair/settle.js";
import { Sweep0, Sweep1, Sweep2 } from "../repair/sweep.js";
import type { AnyDefinedSchema, AnySchema, DefinedSchema, Schema, SchemasByLabel } from "../rules/schema.js";
import { Jump } from "../search/jump.js";
import { Recall } from "../search/recall.js";
import { Free, Spare } from "../search/spare.js";
import { Seq } from "../seq.js";
import { Succ } from "../succ.js";
import { True } from "../true.js";

// prettier-ignore
const STANDARD = {
  True, Rec, Seq, Alt, Loc1, Loc2, Glo, Back0, Back1, Back2, Del0, Del1, New1, New2, Redo1, Redo2,
  Check1, Check2, Neut0, Neut1, Succ, Call, Con,
  Asg, Plain, Next, Inline, If, Cut, Find, Collect, Gather, Catch, Recover, Throw,
  Sweep0, Sweep1, Sweep2, Settle, Retire0, Retire1, Keep, Afresh, Over, Renew,
  Jump, Recall, Spare, Free,
};

export type Schemas = { readonly [L in keyof typeof STANDARD]: AnySchema } & SchemasByLabel;

type Bare<Defined> = Defined extends DefinedSchema<infer K> ? Schema<K> : never;

/** Every standard schema, by label. */
export const schemas: SchemasByLabel & { readonly [L in keyof typeof STANDARD]: Bare<(typeof STANDARD)[L]> } = STANDARD;

export const catalogue: readonly AnyDefinedSchema[] = Object.values(STANDARD);
