import { expect, test } from "vitest";
import { calendarDate } from "../../../shared/format/date.ts";

test.each([
  ...["2020-03-05", "2020/3/5", "2020.03.05", "20200305", "2020年3月5日", "5.3.2020", "05-Mar-2020", " 5 march 2020 "],
  ...["March 5, 2020", "Mar. 5th, 2020", "5th of March 2020", "Thursday, March 5, 2020", "March 5, 2020 at 3:04 PM"],
  ...["2020-03-05T23:30:00.000-08:00", "2020-03-05 00:10:00Z", "Thu, 05 Mar 2020 10:00:00 GMT"],
  "Thu Mar 05 2020 10:00:00 GMT+0100 (Central European Standard Time)",
])("%s is the fifth of March", (text) => {
  expect(calendarDate(text)).toEqual({ date: "2020-03-05" });
});

test.each(["25/03/2020", "03/25/2020", "3-25-2020"])("%s can be read only one way", (text) => {
  expect(calendarDate(text)).toEqual({ date: "2020-03-25" });
});

test.each([
  ["03/05/2020", "day or the month"],
  ["3/5/20", "four digits"],
  ["2021-02-29", "no such day"],
  ["March 2020", "a day, a month and a year"],
  ["last spring", "not written as a date"],
])("%s is not guessed at", (text, reason) => {
  expect(calendarDate(text)).toEqual({ unsure: expect.stringContaining(reason) });
});
