// Between time stamps, which are seconds since 1970, and the fields of the Gregorian calendar.
import { representationError } from "../../../terms/raised.js";

export const DAY = 86_400;
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

export interface Zone {
  /** Seconds west of Greenwich. */
  readonly offset: number;
  readonly name?: string;
  readonly isSummer?: boolean;
}

/** A moment as the clocks of a zone show it. */
export interface Moment {
  readonly stamp: number;
  readonly zone: Zone;
  /** Its UTC fields are the zone's, to the whole second. */
  readonly clock: Date;
}

function checked(date: Date): Date {
  if (Number.isNaN(date.getTime())) throw representationError("time");
  return date;
}

export function momentAt(stamp: number, zone: Zone = localZone(stamp)): Moment {
  return { stamp, zone, clock: checked(new Date((Math.floor(stamp) - zone.offset) * 1000)) };
}

/** A field out of its range carries over, so day 32 of January is the first of February. */
export function stampOf(
  [year, month, day, hour = 0, minute = 0, second = 0]: readonly number[],
  offset?: number,
): number {
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  const asUtc = checked(midnight).getTime() / 1000 + hour * 3600 + minute * 60 + second;
  return asUtc + (offset ?? localOffset(asUtc + localOffset(asUtc)));
}

function localOffset(stamp: number): number {
  return (checked(new Date(stamp * 1000)).getTimezoneOffset() * 60) | 0;
}

/** Slow to make, and seldom wanted. */
let zoneNames: Intl.DateTimeFormat | undefined;

function localZone(stamp: number): Zone {
  const offset = localOffset(stamp);
  const year = new Date(stamp * 1000).getUTCFullYear();
  const inWinter = Math.max(...[1, 7].map((month) => localOffset(stampOf([year, month, 1], 0))));
  return {
    offset,
    isSummer: offset < inWinter,
    get name() {
      zoneNames ??= new Intl.DateTimeFormat("en", { timeZoneName: "short" });
      const parts = zoneNames.formatToParts(stamp * 1000);
      return parts.find(({ type }) => type === "timeZoneName")?.value;
    },
  };
}

/** From 1. */
export function dayOfYear(clock: Date): number {
  return Math.floor((clock.getTime() / 1000 - stampOf([clock.getUTCFullYear(), 1, 1], 0)) / DAY) + 1;
}

/** Monday is 1. */
export function dayOfWeek(clock: Date): number {
  return clock.getUTCDay() || 7;
}
