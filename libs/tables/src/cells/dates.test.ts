import { expect, test } from 'vitest';
import { type DateOrder, readDate } from './dates.js';

const read = (text: string, order?: DateOrder) =>
  readDate({ text, numeric: false }, order).time.toISOString();

test.each([
  ...['2027-02-25', '2027/2/25', '20270225', '25/02/2027', '2/25/2027', '25.02.2027', '25-Feb-27'],
  ...['Thursday, February 25th, 2027', '25 feb 2027 12:00 AM', '2027-02-25T01:00:00.000+01:00'],
  ...['2027-02-24 19:00 GMT-5', '2027-02-25 00:00:00 UTC'],
])('%s is the start of 25 February', (text) => {
  expect(read(text)).toBe('2027-02-25T00:00:00.000Z');
});

test('day and month are never guessed', () => {
  expect(() => read('01/02/2027')).toThrow('Set date_order');
  expect(() => read('25/02/27')).toThrow('Set date_order');
  expect(read('01/02/2027', 'day_first')).toContain('2027-02-01');
  expect(read('01/02/27', 'month_first')).toContain('2027-01-02');
  expect(read('03/03/2027')).toContain('2027-03-03');
  expect(() => read('25/02/2027', 'month_first')).toThrow('when date_order is month_first');
});

test.each([
  '2027-02-29',
  '2027-13-01',
  '0027-01-01',
  '2027-02-01 25:00',
  '2027-02-01 10:00 CET',
  '46419',
  'soon',
])('%s is refused', (text) => {
  expect(() => read(text)).toThrow(text);
});
