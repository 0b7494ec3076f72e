import { calendarDate } from "../../shared/format/date.ts";

/** A calendar day has no time zone, so it is both read and written in UTC. What is not a day stays as typed. */
export function formatDay(typed: string, locale: string): string {
  const { date } = calendarDate(typed);
  return date ? new Date(date).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }) : typed;
}

export function formatNumber(value: number, locale: string): string {
  return value.toLocaleString(locale);
}

export function formatUnit(value: number, unit: "second" | "millisecond" | "percent", locale: string): string {
  return value.toLocaleString(locale, { style: "unit", unit });
}

/** A finishing time, as 1:05.20. */
export function formatClock(seconds: number, locale: string): string {
  const hundredths = Math.round(seconds * 100);
  const rest = ((hundredths % 6000) / 100).toLocaleString(locale, {
    minimumIntegerDigits: 2,
    minimumFractionDigits: 2,
  });
  return `${formatNumber(Math.floor(hundredths / 6000), locale)}:${rest}`;
}

export function formatList(items: string[], locale: string): string {
  return new Intl.ListFormat(locale, { type: "conjunction", style: "short" }).format(items);
}
