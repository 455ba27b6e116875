import { Alt } from "./alt.js";
import { Asg } from "./asg.js";
import { Back0, Back1, Back2 } from "./back.js";
import { Call } from "./call.js";
import { Catch, Recover, Throw } from "./catch.js";
import { Check1, Check2 } from "./check.js";
import { Con } from "./con.js";
import { Cut, If } from "./cut.js";
import { Del0, Del1 } from "./del.js";
import { Collect, Find, Gather } from "./find.js";
import { Glo } from "./glo.js";
import { Inline } from "./inline.js";
import { Afresh, Keep } from "./keep.js";
import { Loc1, Loc2 } from "./loc.js";
import { Neut0, Neut1 } from "./neut.js";
import { New1, New2 } from "./new.js";
import { Over } from "./over.js";
import { Next, Plain } from "./plain.js";
import { Rec } from "./rec.js";
import { Redo1, Redo2 } from "./redo.js";
import { Renew } from "./renew.js";
import { Retire0, Retire1 } from "./retire.js";
import type { Schemas } from "./rules.js";
import { Seq } from "./seq.js";
import { Settle } from "./settle.js";
import { Succ } from "./succ.js";
import { Sweep0, Sweep1, Sweep2 } from "./sweep.js";
import { True } from "./true.js";

// prettier-ignore
export const schemas: Schemas = {
  True, Rec, Seq, Alt, Loc1, Loc2, Glo, Back0, Back1, Back2, Del0, Del1, New1, New2, Redo1, Redo2,
  Check1, Check2, Neut0, Neut1, Succ, Call, Con,
  Asg, Plain, Next, Inline, If, Cut, Find, Collect, Gather, Catch, Recover, Throw,
  Sweep0, Sweep1, Sweep2, Settle, Retire0, Retire1, Keep, Afresh, Over, Renew,
};
