export {
  DeckRateResource,
  ImportedDeckResource,
  presentDeck,
  presentDeckRate,
  RateDeckResource,
} from './decks/rate-deck.js';
export { RateDecks } from './decks/rate-decks.js';
export { type Charge, chargeFor, perSecond, type Rate, type Tariff } from './rate.js';
export { RatingModule } from './rating.module.js';
