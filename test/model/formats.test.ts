import { expect, test } from "vitest";
import { parseDatePattern, readDate, spellDatePattern } from "../../src/model/formats.js";

test.each([
  ["iso", "2031-05-04t10:00:00.1239z", "2031-05-04T10:00:00.123Z"],
  ["iso", "0001-01-01T00:00:00-02:30", "0001-01-01T02:30:00.000Z"],
  ["isoLocal", "2031-05-04T10:00", "2031-05-04T10:00:00.000Z"],
  ["yyyy-MM-ddTHH:mm:ss.SSSXX", "2031-05-04T10:00:00.000+0200", "2031-05-04T08:00:00.000Z"],
  ["yyyy-MM-dd HH:mmX", "2031-05-04 00:10+02", "2031-05-03T22:10:00.000Z"],
  ["yyyy-MM-dd HH:mmX", "2031-05-04 00:10-0030", "2031-05-04T00:40:00.000Z"],
  ["M/d/yyyy H:mm", "5/04/2031 7:05", "2031-05-04T07:05:00.000Z"],
  ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "Sun, 04 May 2031 10:00:00 GMT", "2031-05-04T10:00:00.000Z"],
  ["HH:mm:ss.S", "10:00:00.5", "1970-01-01T10:00:00.500Z"],
  ["yyyyMMddTHHmmssZ", "20310504T100000Z", "2031-05-04T10:00:00.000Z"],
  ["epochSeconds", 1.5, "1970-01-01T00:00:01.500Z"],
])("%s reads %j", (format, value, instant) => {
  expect(new Date(readDate(value, format)).toISOString()).toBe(instant);
});

test.each([
  ["iso", "2031-02-29T10:00:00Z"],
  ["iso", "2031-05-04T10:00Z"],
  ["iso", "2031-05-04T24:00:00Z"],
  ["iso", "2016-12-31T23:59:60Z"],
  ["iso", "9999-12-31T23:59:59-08:00"],
  ["iso", "0000-01-01T00:00:00+00:01"],
  ["EEE, dd MMM yyyy", "Mon, 04 May 2031"],
  ["dd MMM yyyy", "04 MAY 2031"],
  ["HH:mmXXX", "10:00+0200"],
  ["HH:mmZ", "10:00+0200"],
  ["ss.SSSSSS", "00.123"],
])("%s refuses %j", (format, value) => expect(readDate(value, format)).toBeUndefined());

test.each([
  ["yyyy-MM-dd'T'HH", "yyyy-MM-ddTHH"],
  ["d 'de' MMM", "d' de 'MMM"],
  ["H 'o''clock'", "H' o''clock'"],
  ["mm''ss", "mm''ss"],
])("the pattern %s keeps its meaning as %s", (pattern, spelled) => {
  expect(spellDatePattern(parseDatePattern(pattern))).toBe(spelled);
  expect(parseDatePattern(spelled)).toEqual(parseDatePattern(pattern));
});
