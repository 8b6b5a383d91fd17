export { countryOf, isCountry, toE164 } from './e164.js';
export { Inventory } from './inventory/inventory.js';
export {
  NUMBER_TYPES,
  NumberPriceResource,
  type NumberType,
  presentNumberPrice,
} from './inventory/number-price.js';
export { NumberPrices } from './inventory/number-prices.js';
export {
  AvailableNumberResource,
  CAPABILITIES,
  type Capability,
  presentAvailableNumber,
  presentStockedNumber,
  StockedNumberResource,
} from './inventory/stocked-number.js';
export { NumbersModule } from './numbers.module.js';
export { ACTIVATE_ORDER, NumberOrders } from './orders/number-orders.js';
export { NumbersAudit } from './orders/numbers-audit.js';
export {
  NUMBER_STATUSES,
  type NumberStatus,
  type PhoneNumber,
  PhoneNumberResource,
  presentPhoneNumber,
} from './owned/phone-number.js';
export { PhoneNumbers, requireActivated } from './owned/phone-numbers.js';
