// The directives of C's `strftime`, in English.
import { charge } from "../../../effort.js";
import { existenceError } from "../../../terms/raised.js";
import { DAY, MONTHS, dayOfWeek, dayOfYear, type Moment } from "./calendar.js";

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** The directives that stand for several others. */
const COMPOSITE: Readonly<Record<string, string>> = {
  c: "%a %b %e %T %Y",
  "+": "%c",
  D: "%m/%d/%y",
  x: "%D",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%T",
  n: "\n",
  t: "\t",
};

function padded(value: number, width = 2, fill = "0"): string {
  return String(value).padStart(width, fill);
}

/** ISO 8601 gives a week to the year that has its Thursday. */
function thursdayOf(clock: Date): Date {
  return new Date(clock.getTime() + (4 - dayOfWeek(clock)) * DAY * 1000);
}

function offsetText(west: number, separator: string): string {
  const minutes = Math.floor(Math.abs(west) / 60);
  return `${west > 0 ? "-" : "+"}${padded(Math.floor(minutes / 60))}${separator}${padded(minutes % 60)}`;
}

function fractionText(stamp: number, digits: number): string {
  const scale = 10 ** digits;
  return padded(Math.min(scale - 1, Math.round((stamp - Math.floor(stamp)) * scale)), digits);
}

// prettier-ignore
function field({ stamp, zone, clock }: Moment, letter: string, modifier: string): string | undefined {
  const [year, hour] = [clock.getUTCFullYear(), clock.getUTCHours()];
  switch (letter) {
    case "a": return WEEKDAYS[clock.getUTCDay()].slice(0, 3);
    case "A": return WEEKDAYS[clock.getUTCDay()];
    case "b": return MONTHS[clock.getUTCMonth()].slice(0, 3);
    case "B": return MONTHS[clock.getUTCMonth()];
    case "C": return String(Math.floor(year / 100));
    case "d": return padded(clock.getUTCDate());
    case "e": return padded(clock.getUTCDate(), 2, " ");
    case "f": return fractionText(stamp, Number(modifier) || 6);
    case "g": return padded(thursdayOf(clock).getUTCFullYear() % 100);
    case "G": return String(thursdayOf(clock).getUTCFullYear());
    case "H": return padded(hour);
    case "I": return padded(hour % 12 || 12);
    case "j": return padded(dayOfYear(clock), 3);
    case "k": return padded(hour, 2, " ");
    case "l": return padded(hour % 12 || 12, 2, " ");
    case "m": return padded(clock.getUTCMonth() + 1);
    case "M": return padded(clock.getUTCMinutes());
    case "p": return hour < 12 ? "AM" : "PM";
    case "P": return hour < 12 ? "am" : "pm";
    case "s": return String(Math.floor(stamp));
    case "S": return padded(clock.getUTCSeconds());
    case "u": return String(dayOfWeek(clock));
    case "U": return padded(Math.floor((dayOfYear(clock) + 6 - clock.getUTCDay()) / 7));
    case "V": return padded(Math.ceil(dayOfYear(thursdayOf(clock)) / 7));
    case "w": return String(clock.getUTCDay());
    case "W": return padded(Math.floor((dayOfYear(clock) + 7 - dayOfWeek(clock)) / 7));
    case "y": return padded(year % 100);
    case "Y": return String(year);
    case "z": return offsetText(zone.offset, modifier === ":" ? ":" : "");
    case "Z": return zone.name ?? "";
    case "%": return "%";
    default: return undefined;
  }
}

export function formatTime(format: string, moment: Moment): string {
  return format.replace(/%(:|\d?)([^]?)/g, (directive, modifier: string, letter: string) => {
    charge(8);
    const text = letter in COMPOSITE ? formatTime(COMPOSITE[letter], moment) : field(moment, letter, modifier);
    if (text === undefined) throw existenceError("format", directive);
    return text;
  });
}
