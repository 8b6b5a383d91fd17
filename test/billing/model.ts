// The rules of docs/billing.md for one tenant, written apart from the product: it imports none of it,
// keeps no ledger, and finds every amount by counting seconds and days one at a time.

export interface ModelRate {
  perMinute: bigint;
  fee: bigint;
  first: number;
  next: number;
  inPlanCountry: boolean;
}

export interface ModelPlan {
  slug: string;
  monthly_fee_cents: number;
  included_minutes: number;
  markup_percent_bps: number;
}

export interface ModelCall {
  rate: ModelRate;
  markupBps: number;
  limitSeconds: number;
  /** The month whose included seconds it may use. */
  month?: string;
  paid: number;
  included: number;
  answeredMs?: number;
  endedMs?: number;
}

const monthAt = (ms: number) => new Date(ms).toISOString().slice(0, 7);
const DAY = 86_400_000;
const ceilDiv = (a: bigint, b: bigint) => (a % b === 0n ? a / b : a / b + 1n);

function billable({ first, next }: ModelRate, seconds: number): number {
  let billed = 0;
  while (billed < seconds) billed += billed === 0 ? first : next;
  return billed;
}

function price({ rate, markupBps }: ModelCall, seconds: number, included: number): bigint {
  return ceilDiv(
    (BigInt(seconds - included) * rate.perMinute + 60n * rate.fee) * BigInt(10_000 + markupBps),
    600_000n,
  );
}

const held = (call: ModelCall) => (call.paid > 0 ? price(call, call.paid, call.included) : 0n);

function restOfMonth(monthly: number, ms: number): bigint {
  let [left, gone] = [0n, 0n];
  for (let day = ms; monthAt(day) === monthAt(ms); day += DAY) left++;
  for (let day = ms - DAY; monthAt(day) === monthAt(ms); day -= DAY) gone++;
  return ceilDiv(BigInt(monthly) * left, left + gone);
}

export class Model {
  balance = 0n;
  readonly invoiceTotals: bigint[] = [];
  /** In the order they ended, once they have. */
  readonly calls: ModelCall[] = [];
  private plan: ModelPlan | undefined;
  private nextPlan: ModelPlan | undefined;
  private thisMonthsSeconds = 0;
  private hasHadMinutes = false;
  private monthlyNumberCents = 0;
  private uninvoiced: bigint[] = [];
  private readonly allowances = new Map<string, { total: number; drawn: number }>();

  constructor(
    readonly hangsUp: boolean,
    readonly creditLimit: bigint,
  ) {}

  get held(): bigint {
    return this.calls.reduce((sum, call) => sum + held(call), 0n);
  }

  get available(): bigint {
    return this.balance + this.creditLimit - this.held;
  }

  /** Undefined if it is refused. */
  admit(rate: ModelRate, limitSeconds: number, ms: number): ModelCall | undefined {
    const call: ModelCall = {
      rate,
      limitSeconds,
      markupBps: this.plan?.markup_percent_bps ?? 4000,
      paid: 0,
      included: 0,
    };
    if (rate.inPlanCountry && this.thisMonthsSeconds > 0) {
      call.month = monthAt(ms);
      const drawn = this.allowances.get(call.month)?.drawn ?? 0;
      const before = this.allowances.get(call.month);
      this.allowances.set(call.month, { total: this.thisMonthsSeconds, drawn });
      if (!this.coverNew(call) && before) this.allowances.set(call.month, before);
    } else {
      this.coverNew(call);
    }
    return call.paid > 0 ? call : undefined;
  }

  beat(call: ModelCall, ms: number): void {
    if (call.answeredMs === undefined) return;
    const talked = (ms - call.answeredMs) / 1000;
    if (call.paid - talked < 30) this.cover(call, Math.ceil(talked) + 60);
  }

  end(call: ModelCall, ms: number): void {
    const seconds = this.hangsUp ? Math.min(call.paid, call.limitSeconds) : call.limitSeconds;
    call.endedMs = call.answeredMs === undefined ? ms : Math.min(ms, call.answeredMs + seconds * 1000);
  }

  settle(): void {
    for (const call of this.calls
      .filter(({ endedMs }) => endedMs !== undefined)
      .sort((a, b) => a.endedMs! - b.endedMs!)) {
      const billed = billable(call.rate, (call.endedMs! - (call.answeredMs ?? call.endedMs!)) / 1000);
      this.drawUpTo(call, billed);
      if (billed > 0) this.charge(price(call, billed, call.included));
      this.calls.splice(this.calls.indexOf(call), 1);
    }
  }

  subscribe(plan: ModelPlan, ms: number): boolean {
    const extraCents = plan.monthly_fee_cents - (this.plan?.monthly_fee_cents ?? 0);
    if (extraCents > 0) {
      if (this.available < restOfMonth(extraCents * 10_000, ms)) return false;
      this.charge(restOfMonth(extraCents * 10_000, ms));
    }
    if (extraCents >= 0 && plan !== this.plan) {
      const extraSeconds = (plan.included_minutes - (this.plan?.included_minutes ?? 0)) * 60;
      this.thisMonthsSeconds += this.hasHadMinutes ? Number(restOfMonth(extraSeconds, ms)) : extraSeconds;
      this.hasHadMinutes ||= plan.included_minutes > 0;
      this.plan = plan;
    }
    this.nextPlan = plan;
    return true;
  }

  cancel(): boolean {
    this.nextPlan = undefined;
    return this.plan !== undefined;
  }

  buyNumber(activationCents: number, monthlyCents: number, ms: number): boolean {
    const micros = BigInt(activationCents) * 10_000n + restOfMonth(monthlyCents * 10_000, ms);
    if (this.available < micros) return false;
    this.charge(micros);
    this.monthlyNumberCents += monthlyCents;
    return true;
  }

  startMonth(): void {
    this.plan = this.nextPlan;
    this.thisMonthsSeconds = (this.plan?.included_minutes ?? 0) * 60;
    const cents = (this.plan?.monthly_fee_cents ?? 0) + this.monthlyNumberCents;
    if (cents > 0) this.charge(BigInt(cents) * 10_000n);
    if (this.uninvoiced.length > 0)
      this.invoiceTotals.push(this.uninvoiced.reduce((sum, micros) => sum + micros));
    this.uninvoiced = [];
  }

  private charge(micros: bigint): void {
    this.balance -= micros;
    this.uninvoiced.push(micros);
  }

  private coverNew(call: ModelCall): boolean {
    if (this.available >= 0n) this.cover(call, 60);
    if (call.paid > 0) this.calls.push(call);
    return call.paid > 0;
  }

  private cover(call: ModelCall, wantedSeconds: number): void {
    const budget = held(call) + (this.available > 0n ? this.available : 0n);
    while (call.paid < wantedSeconds) {
      const longer = billable(call.rate, call.paid + 1);
      if (price(call, longer, Math.min(longer, call.included + this.left(call))) > budget) return;
      call.paid = longer;
      this.drawUpTo(call, longer);
    }
  }

  private left({ month }: ModelCall): number {
    const allowance = this.allowances.get(month ?? '');
    return allowance ? Math.max(allowance.total - allowance.drawn, 0) : 0;
  }

  private drawUpTo(call: ModelCall, seconds: number): void {
    const included = Math.min(seconds, call.included + this.left(call));
    const allowance = this.allowances.get(call.month ?? '');
    if (allowance) allowance.drawn += included - call.included;
    call.included = included;
  }
}
