// Dates as terms: `date(Y, M, D)` and `date(Y, M, D, H, Mn, S, Offset, Zone, IsSummer)`.
import { expectText } from "../../../builtins/text/text-of.js";
import { test } from "../../../engine/builtin.js";
import { expectBound, expectInteger } from "../../../terms/expect.js";
import { typeError } from "../../../terms/raised.js";
import { Float, Var, deref, isNumeric, isStruct, struct, type Struct, type Term } from "../../../terms/term.js";
import type { Part } from "../part.js";
import { momentAt, stampOf, type Moment, type Zone } from "./calendar.js";
import { formatTime } from "./format-time.js";
import { parseTime } from "./parse-time.js";

const UTC: Zone = { offset: 0, name: "UTC" };

function expectSeconds(argument: Term): number {
  const term = expectBound(argument);
  if (!isNumeric(term)) throw typeError("float", term);
  return term instanceof Float ? term.value : Number(term);
}

/** `undefined` for the local one. */
function zoneNamed(name: Term): Zone | undefined {
  if (name === "local") return undefined;
  return name === "UTC" ? UTC : { offset: Number(expectInteger(name)) };
}

function momentOf(date: Term): Moment {
  if (!isStruct(date, "date", 3) && !isStruct(date, "date", 9)) throw typeError("time", expectBound(date));
  const args = date.args.map(deref);
  const fields = args.slice(0, 6).map((arg, i) => {
    if (i > 0 && (arg instanceof Var || arg === "-")) return i < 3 ? 1 : 0;
    return i === 5 ? expectSeconds(arg) : Number(expectInteger(arg));
  });
  const [offset = "-", name = "-"] = args.slice(6);
  const named = typeof name === "string" && name !== "-" ? name : undefined;
  const isLocal = offset instanceof Var || offset === "-";
  const zone = isLocal ? (named === "UTC" ? UTC : undefined) : { offset: Number(expectInteger(offset)), name: named };
  return momentAt(stampOf(fields, zone?.offset), zone);
}

function dateOf({ stamp, zone, clock }: Moment): Struct {
  const day = [clock.getUTCFullYear(), clock.getUTCMonth() + 1, clock.getUTCDate()];
  const time = [
    clock.getUTCHours(),
    clock.getUTCMinutes(),
    new Float(clock.getUTCSeconds() + (stamp - Math.floor(stamp))),
  ];
  return struct("date", [...day, ...time, zone.offset, zone.name ?? "-", String(zone.isSummer ?? "-")]);
}

export const dates: Part = {
  provides: ["date"],
  builtins: {
    "stamp_date_time/3": test((engine, stamp, date, zone) =>
      engine.unify(date, dateOf(momentAt(expectSeconds(stamp), zoneNamed(zone)))),
    ),
    "date_time_stamp/2": test((engine, date, stamp) => {
      const moment = momentOf(date);
      // What the date leaves open about its zone is filled in.
      for (const [i, field] of (date as Struct).args.entries())
        if (i >= 6 && deref(field) instanceof Var) engine.unify(field, dateOf(moment).arg(i));
      return engine.unify(stamp, new Float(moment.stamp));
    }),
    "$date_text/3": test((engine, format, time, text) => {
      const moment = isNumeric(time) ? momentAt(expectSeconds(time)) : momentOf(time);
      return engine.unify(text, formatTime(expectText(format), moment));
    }),
    "parse_time/3": test((engine, text, format, stamp) => {
      const found = parseTime(expectText(text));
      return found !== undefined && engine.unify(format, found[0]) && engine.unify(stamp, new Float(found[1]));
    }),
  },
  text: String.raw`
format_time(Out, Format, Time) :- '$date_text'(Format, Time, Text), format(Out, '~a', [Text]).
format_time(Out, Format, Time, Locale) :- must_be(oneof([posix]), Locale), format_time(Out, Format, Time).

parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

day_of_the_week(date(Y, M, D), Day) :- '$date_text'('%u', date(Y, M, D), Text), atom_number(Text, Day).
day_of_the_year(date(Y, M, D), Day) :- '$date_text'('%j', date(Y, M, D), Text), atom_number(Text, Day).

date(Today) :- get_time(Now), stamp_date_time(Now, Date, local), date_time_value(date, Date, Today).

convert_time(Stamp, String) :- format_time(string(String), '%+', Stamp).
convert_time(Stamp, Y, M, D, H, Mn, Second, Millisecond) :-
    stamp_date_time(Stamp, date(Y, M, D, H, Mn, S, _, _, _), local),
    Second is truncate(S), Millisecond is min(999, round((S - Second) * 1000)).

date_time_value(year, date(Y, _, _, _, _, _, _, _, _), Y).
date_time_value(month, date(_, M, _, _, _, _, _, _, _), M).
date_time_value(day, date(_, _, D, _, _, _, _, _, _), D).
date_time_value(hour, date(_, _, _, H, _, _, _, _, _), H).
date_time_value(minute, date(_, _, _, _, Mn, _, _, _, _), Mn).
date_time_value(second, date(_, _, _, _, _, S, _, _, _), S).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :- Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, IsSummer), IsSummer) :- IsSummer \== (-).
date_time_value(date, date(Y, M, D, _, _, _, _, _, _), date(Y, M, D)).
date_time_value(time, date(_, _, _, H, Mn, S, _, _, _), time(H, Mn, S)).
`,
};
