import type { Layout } from '#tables';

const PREFIXES = '(prefix(es)?|(dial(l?ing)?)?codes?)';
const PRICE = '(rate|price|cost|tariff?|charge)s?';
const PER_MINUTE = `${PRICE}((per|a)?min(ute)?)?|per(min|minute)(${PRICE})?|min(ute)?${PRICE}|ppm|ratevalue`;
const SECONDS = '((in)?(s|secs?|seconds))?';
const STEP = '(interval|increment|incr?|block|period|pulse)';
const DATE = '(date|time|datetime|dateandtime|on|at)?(utc|gmt)?';

const named = (...patterns: string[]): RegExp[] => patterns.map((pattern) => new RegExp(pattern));

const columns = {
  prefix: named(
    `(dest(ination)?|to|called|b|bnumber|number|e164|full)${PREFIXES}`,
    'prefix(es|o)?|prefijo|prafix|dial(l?ing)?(codes?|prefix(es)?)|e164',
    'codes?',
  ),
  /** A place's name in some decks, and its prefix in others. */
  destination: named('dest(ination)?s?'),
  countryCode: named('country(calling|dial(l?ing)?)?(code|prefix)|callingcode|cc'),
  areaCode: named('(area|city|breakout|national|network)(codes?|prefix(es)?)|ndc'),
  origination: named(
    `(orig(in|ination|inating)?|source|from|caller(id)?|calling(party|number)|a|anumber|cli|ani)${PREFIXES}`,
    'orig(in|ination)?s?|anumber',
  ),
  rate: named(
    `new(${PER_MINUTE})`,
    `(current|buy|outbound|first|initial)?(${PER_MINUTE})|${PRICE}1|preis|prix|precio`,
  ),
  nextRate: named(`${PRICE}n|(next|subsequent|additional)${PRICE}`),
  connectionFee: named(
    `(connect(ion)?|(call)?setup)(fee|${PRICE})?|(fee|${PRICE})percall|percall(fee|${PRICE})?|flagfall`,
  ),
  firstIncrement: named(
    `(${STEP}1|(first|1st|init(ial)?)(billing)?${STEP}|min(imum)?(call)?(duration|time|seconds|${STEP})|minimum)${SECONDS}`,
  ),
  nextIncrement: named(`(${STEP}[n2]|(next|subsequent|additional|second)(billing)?${STEP})${SECONDS}`),
  increments: named(`((billing)?${STEP}s?|billing|rounding(rules?)?)${SECONDS}`),
  effectiveFrom: named(
    `(eff(ective)?(from|since|start)?|(valid|active)from|start|activation)${DATE}|dateeffective`,
  ),
  effectiveUntil: named(`((effective|valid|active)(to|until|till|through|end)|end|expir(y|es|ation))${DATE}`),
  currency: named('currency(code)?|ccy|cur'),
  barred: named('forbidden|blocked|barred'),
  status: named('(rate|code)?status', '(rate)?changes?(type|indicator)?|indicator'),
};

export type DeckColumn = keyof typeof columns;

export const DECK_LAYOUT: Layout<DeckColumn> = {
  columns,
  required: [['prefix', 'destination', 'countryCode'], ['rate']],
  labels:
    /iso\w*|(country|dest(ination)?|zone|region|network|operator)?(name|group|description)?|comments?|notes?/,
  withoutHeader: ['prefix', 'rate'],
};
