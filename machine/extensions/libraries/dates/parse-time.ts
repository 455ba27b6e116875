import { MONTHS, dayOfWeek, momentAt, stampOf } from "./calendar.js";

const ISO_DATE = /^(\d{4})(?:-?W(\d\d)(?:-?([1-7]))?|-?(\d\d)-?(\d\d)|-?(\d{3})|-(\d\d))(?=[T ]|$)/;
const ISO_TIME = /^[T ](\d\d)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?(?:(Z)|([+-])(\d\d)(?::?(\d\d))?)?$/;
const RFC_1123 = /^[A-Z][a-z]{2}, (\d\d) ([A-Z][a-z]{2}) (\d{4}) (\d\d):(\d\d):(\d\d) (?:GMT|UTC|([+-])(\d\d)(\d\d))$/;

function west(sign: string | undefined, hours = "0", minutes = "0"): number {
  return (sign === "+" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
}

/** The year, the month and the day, of which the last may carry over. */
function isoDay([, year, week, weekday = "1", month, day, ordinal, monthAlone]: string[]): number[] | undefined {
  if (ordinal !== undefined) return Number(ordinal) <= 366 ? [Number(year), 1, Number(ordinal)] : undefined;
  if (week === undefined) {
    const [m, d] = [Number(month ?? monthAlone), Number(day ?? 1)];
    return m >= 1 && m <= 12 && d >= 1 && d <= 31 ? [Number(year), m, d] : undefined;
  }
  // The first week is the one with the fourth of January.
  const fourth = dayOfWeek(momentAt(stampOf([Number(year), 1, 4], 0), { offset: 0 }).clock);
  return Number(week) <= 53 ? [Number(year), 1, 4 - fourth + 7 * (Number(week) - 1) + Number(weekday)] : undefined;
}

function fromIso(text: string): number | undefined {
  const date = ISO_DATE.exec(text);
  const day = date === null ? undefined : isoDay(date);
  if (day === undefined) return undefined;
  if (date![0] === text) return stampOf(day, 0);
  const time = ISO_TIME.exec(text.slice(date![0].length));
  if (time === null) return undefined;
  const [, hour, minute = "0", second = "0", utc, sign, ...offset] = time;
  const fields = [hour, minute, second.replace(",", ".")].map(Number);
  if (fields[0] > 24 || fields[1] > 59 || fields[2] >= 61) return undefined;
  return stampOf([...day, ...fields], (utc ?? sign) === undefined ? undefined : west(sign, ...offset));
}

function fromRfc(text: string): number | undefined {
  const [, day, name, year, hour, minute, second, sign, ...offset] = RFC_1123.exec(text) ?? [];
  const month = MONTHS.findIndex((each) => each.slice(0, 3) === name) + 1;
  return month === 0 ? undefined : stampOf([year, month, day, hour, minute, second].map(Number), west(sign, ...offset));
}

/** The format that the text has, and its time stamp. */
export function parseTime(text: string): readonly [format: string, stamp: number] | undefined {
  const [iso, rfc] = [fromIso(text), fromRfc(text)];
  return iso !== undefined ? ["iso_8601", iso] : rfc !== undefined ? ["rfc_1123", rfc] : undefined;
}
