export { type Account, Accounts, postingDates, requireAvailable } from './accounts.js';
export { discrepancies, Discrepancy, MAX_MISMATCHES, type Mismatch } from './audit/discrepancy.js';
export { LedgerAudit } from './audit/ledger-audit.js';
export { type HoldOutcome, Holds } from './holds.js';
export { type Kind, KIND_NAMES, kindsOf } from './kinds.js';
export { Ledger, type Posting, WATCH_BALANCES, WATCH_CREDITS } from './ledger.js';
export { LedgerModule } from './ledger.module.js';
export {
  centsRoundedDown,
  centsRoundedUp,
  centsToMicros,
  formatDollars,
  MICROS_PER_CENT,
  smallest,
} from './money.js';
export { LedgerEntryResource, presentEntry, type TenantEntry } from './entry.js';
export { BalanceResource, presentBalance } from './balance-resource.js';
export { LowBalance } from './low-balance.js';
export { prorate } from './proration.js';
export { Totals } from './totals.js';
