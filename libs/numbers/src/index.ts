export {
  CAPABILITIES,
  type Capability,
  countryOf,
  isAssignable,
  isCountry,
  NUMBER_TYPES,
  type NumberType,
  toE164,
} from '#carriers';
export { Claims } from './claims/claims.js';
export { presentReservation, ReservationResource } from './claims/reservation.js';
export { Reservations } from './claims/reservations.js';
export { Inventory } from './inventory/inventory.js';
export {
  InventoryImportResource,
  presentStockedNumber,
  StockedNumberResource,
} from './inventory/stocked-number.js';
export { CallerNames } from './look-ups/caller-names.js';
export { LOOK_UP_TYPES, LookUpResource, type LookUpType } from './look-ups/look-up.js';
export { NumberLookUps } from './look-ups/number-look-ups.js';
export { NumberSettings } from './number.settings.js';
export { NumberReleasesModule, NumbersModule } from './numbers.module.js';
export { AvailableNumberResource, presentAvailableNumber } from './offers/available-number.js';
export { NumberSearch } from './offers/number-search.js';
export { Offers } from './offers/offers.js';
export { NumberOrderResource, presentNumberOrder } from './orders/number-order.js';
export { NumberOrders } from './orders/number-orders.js';
export { NumbersAudit } from './orders/numbers-audit.js';
export { NumberConfiguration } from './owned/number-configuration.js';
export { NumberReleases } from './owned/number-releases.js';
export {
  NUMBER_STATUSES,
  type NumberStatus,
  OperatorNumberResource,
  type PhoneNumber,
  PhoneNumberResource,
  presentNumberToOperator,
  presentPhoneNumber,
  type Screening,
  SCREENINGS,
} from './owned/phone-number.js';
export { type CalledNumber, PhoneNumbers, requireActivated } from './owned/phone-numbers.js';
export { NumberPriceResource, presentNumberPrice } from './prices/number-price.js';
export { NumberPrices } from './prices/number-prices.js';
export { Quotes } from './prices/quotes.js';
export { CarrierSync } from './upstream/carrier-sync.js';
export { CarrierTasks, POLL_CARRIERS, SYNC_NUMBER } from './upstream/carrier-tasks.js';
