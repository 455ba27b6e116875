// Simulated real time: the moment for which each time stands.
import { textOf } from "../../../machine/builtins/text/text-of.js";
import { stampOf } from "../../../machine/extensions/libraries/dates/calendar.js";
import { parseTime } from "../../../machine/extensions/libraries/dates/parse-time.js";
import { Float, Var, isStruct, struct, type Term } from "../../../machine/terms/term.js";
import { Malformed } from "./shapes.js";

export const BEGINNING = "simulatedRealTimeBeginning";
export const PER_CYCLE = "simulatedRealTimePerCycle";

/** What a program gets for including LPS's `date_utils.pl`. */
export const CALENDAR = String.raw`
'$date_of'(Stamp, Year/Month/Day) :- stamp_date_time(Stamp, Date, local), Date =.. [date, Year, Month, Day|_].
'$day_number'(Year/Month/Day, Number) :-
  date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp), Number is round(Stamp / 86400).

real_date(Date) at T if real_time(Stamp) at T, '$date_of'(Stamp, Date).

'$midnight'(Eve, Morrow) from T1 to T2 if
  real_date(Eve) at T1, T2 is T1 + 1, real_date(Morrow) at T2, Eve \== Morrow.
real_date_begin(Date) from T1 to T2 if '$midnight'(_, Date) from T1 to T2.
real_date_end(Date) from T1 to T2 if '$midnight'(Date, _) from T1 to T2.
end_of_day(Date) from T1 to T2 if '$midnight'(Date, _) from T1 to T2.

real_date_add(From, Days, To) :-
  '$day_number'(From, First),
  (  var(Days)
  -> '$day_number'(To, Last), Days is Last - First
  ;  Stamp is (First + Days) * 86400, stamp_date_time(Stamp, date(Y, M, D, _, _, _, _, _, _), 'UTC'), To = Y/M/D
  ).
`;

/** The numbers of `Year/Month/Day`, which `/Hour/Minute/Second` may follow. */
export function dateFields(term: Term): number[] | undefined {
  const fields: Term[] = [];
  for (; isStruct(term, "/", 2); term = term.first) fields.push(term.second);
  fields.push(term);
  const isDate = fields.length >= 3 && fields.length <= 6 && fields.every((field) => typeof field === "number");
  // A small first number, as in `60/2/3`, makes it a division.
  return isDate && (term as number) >= 1000 ? (fields as number[]).reverse() : undefined;
}

/** The time stamp of a date or of ISO 8601 text. With no zone it is local, as `real_date` is. */
export function stampIn(moment: Term): number | undefined {
  const fields = dateFields(moment);
  if (fields !== undefined) return stampOf(fields);
  const text = typeof moment === "number" || moment instanceof Var ? undefined : textOf(moment);
  return text === undefined ? undefined : (parseTime(`${text}T00`) ?? parseTime(text))?.[1];
}

export function secondsIn(setting: string, value: Term): number {
  const seconds = value instanceof Float ? value.value : value;
  if (typeof seconds !== "number" || !(seconds > 0))
    throw new Malformed(`${setting} needs a number of seconds above 0`);
  return seconds;
}

export class Clock {
  constructor(
    /** The time stamp of time 1. */
    private readonly beginning: number,
    private readonly perCycle: number,
  ) {}

  /** The first time that is not before the moment. */
  timeOf(stamp: number): number {
    return Math.max(0, Math.ceil((stamp - this.beginning) / this.perCycle)) + 1;
  }

  cyclesIn(seconds: number): number {
    return Math.max(1, Math.floor(seconds / this.perCycle));
  }

  /** The sentence that defines the fluent `real_time/1`, with two variables. */
  get definition(): Term {
    const [stamp, time] = [new Var(0), new Var(1)];
    const elapsed = struct("*", [struct("-", [time, 1]), new Float(this.perCycle)]);
    const sum = struct("is", [stamp, struct("+", [new Float(this.beginning), elapsed])]);
    return struct("if", [struct("at", [struct("real_time", [stamp]), time]), sum]);
  }
}
