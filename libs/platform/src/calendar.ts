// Billing runs on the UTC calendar. Days and months are ISO text, which sorts in order of time.

/** Such as `2027-03-10`. */
export function dayOf(time: Date): string {
  return time.toISOString().slice(0, 10);
}

/** Such as `2027-03`. */
export function monthOf(time: Date): string {
  return time.toISOString().slice(0, 7);
}

export function startOf(month: string): Date {
  return new Date(`${month}-01T00:00:00.000Z`);
}

export function addMonths(month: string, count: number): string {
  const start = startOf(month);
  start.setUTCMonth(start.getUTCMonth() + count);
  return monthOf(start);
}

/** From the first day to the last, both included. */
export interface DayRange {
  readonly from: string;
  readonly to: string;
}

export function daysOf(month: string): DayRange {
  return { from: `${month}-01`, to: dayOf(new Date(startOf(addMonths(month, 1)).getTime() - 1)) };
}
