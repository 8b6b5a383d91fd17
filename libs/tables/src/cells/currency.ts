/** ISO 4217 codes that prices are often quoted in. The whole list has words in it, such as ALL and TOP. */
const CODES =
  'AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR JPY KES KRW MXN MYR NGN ' +
  'NOK NZD PHP PKR PLN RMB RON RUB SAR SEK SGD THB TRY TWD UAH VND ZAR';

const CODE = `(?<![A-Za-z])(?:${CODES.replaceAll(' ', '|')})(?![A-Za-z])`;
/** Any sign but the dollar's, and that too with a country's letters before it, as in C$ and R$. */
const SIGN = String.raw`(?![$¢])\p{Sc}|(?<![A-Za-z])(?:A|AU|C|CA|HK|MX|NT|NZ|R|S)\$`;
const NAME = String.raw`(?<=(?:\b[Ii]n|[Cc]urrency)\W{1,3})(?:[Ee]uros?|EUROS?|[Pp]ounds|[Ss]terling|eur|gbp)\b`;

const FOREIGN = new RegExp(`${CODE}|${SIGN}|${NAME}`, 'u');
const FOREIGN_ANYWHERE = new RegExp(`${CODE}|${SIGN}|\\bEUROS?\\b`, 'gu');
const DOLLARS = /(?<![A-Z])(?:USD|US ?\$|U\.?S\.? DOLLARS?|DOLLARS?)(?![A-Z])|\$/gi;

/** The currency other than the US dollar that a sentence names, if it does. */
export function foreignCurrencyIn(sentence: string): string | undefined {
  return FOREIGN.exec(sentence)?.[0];
}

/** Splits a heading or an amount, in capitals, from the currency it names. */
export function splitCurrency(text: string): { rest: string; foreign?: string } {
  const capitals = text.toUpperCase();
  const foreign = capitals.match(FOREIGN_ANYWHERE)?.[0];
  return { rest: capitals.replace(FOREIGN_ANYWHERE, ' ').replace(DOLLARS, ' ').trim(), foreign };
}

export function namesDollars(text: string): boolean {
  const { rest, foreign } = splitCurrency(text);
  return foreign === undefined && /^[\s()]*$/.test(rest);
}

export const ONLY_DOLLARS = 'Prices must be in US dollars: convert them first';
