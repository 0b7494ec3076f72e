/** A day as `YYYY-MM-DD`, or why the text does not name one for certain. */
export type CalendarDate = { date: string; unsure?: undefined } | { date?: undefined; unsure: string };

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const ZONE_NAME = /\([a-z ]+\)$/;
const TIME = /(t|,?\s+(at\s+)?)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(z|utc|gmt)?([+-]\d\d:?(\d\d)?)?/;

/** Reads the usual spellings of a date. A time is ignored, so the day is the same in every time zone. */
export function calendarDate(text: string): CalendarDate {
  const bare = text
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(WEEKDAY, "")
    .replace(TIME, " ")
    .replace(ZONE_NAME, "");
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(bare.trim());
  const numbers = compact?.slice(1) ?? bare.match(/\d+/g) ?? [];
  const words = bare.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, "").match(/[a-z]+/g) ?? [];
  const month = words.length === 1 ? monthNamed(words[0]) : 0;

  if (words.length > 0 && month === 0) return { unsure: "it is not written as a date" };
  if (numbers.length !== (month ? 2 : 3)) return { unsure: "it does not give a day, a month and a year" };
  const yearAt = numbers.findIndex((digits) => digits.length === 4);
  if (yearAt < 0) return { unsure: "its year does not have four digits" };

  const year = Number(numbers[yearAt]);
  const [first, second] = numbers.filter((_, index) => index !== yearAt).map(Number);
  if (month) return day(year, month, first);
  if (yearAt === 0) return day(year, first, second);
  // No country puts the month first with dots between the numbers.
  if (first > 12 || first === second || /^\d+\.\s?\d+\./.test(bare)) return day(year, second, first);
  if (second > 12) return day(year, first, second);
  return { unsure: "either the day or the month could come first" };
}

function monthNamed(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word)) + 1;
}

function day(year: number, month: number, dayOfMonth: number): CalendarDate {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, dayOfMonth);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth;
  return exists ? { date: date.toISOString().slice(0, 10) } : { unsure: "the calendar has no such day" };
}
