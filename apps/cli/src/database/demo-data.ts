/** Made-up prices, in dollars a minute. */
export const DEMO_RATE_DECK = `prefix,rate
1,0.014
1876,0.25
1907,0.09
33,0.02
44,0.018
447,0.045
49,0.02
52,0.016
61,0.024
81,0.07
91,0.04
`;

const US = { countryCode: 'US', numberType: 'local', activationFeeCents: 100, monthlyFeeCents: 150 } as const;

export const DEMO_NUMBER_PRICES = [
  { ...US, inboundRatePerMinuteMicros: 8500n },
  { ...US, numberType: 'toll_free', monthlyFeeCents: 250, inboundRatePerMinuteMicros: 22_000n },
  { ...US, countryCode: 'CA', inboundRatePerMinuteMicros: 8500n },
] as const;

export const DEMO_NUMBER_BLOCKS = [
  { areaCode: '512', numberType: 'local', region: 'TX', locality: 'Austin' },
  { areaCode: '212', numberType: 'local', region: 'NY', locality: 'New York' },
  { areaCode: '415', numberType: 'local', region: 'CA', locality: 'San Francisco' },
  { areaCode: '416', numberType: 'local', region: 'ON', locality: 'Toronto' },
  { areaCode: '800', numberType: 'toll_free', region: null, locality: null },
] as const;

/** 555-0100 to 555-0199 are set aside for fiction. */
export function fictionalNumbers(areaCode: string): string[] {
  return Array.from({ length: 100 }, (_, index) => `+1${areaCode}5550${100 + index}`);
}

export const DEMO_PHONE_NUMBER = '+15125550100';
export const DEMO_CREDIT_MICROS = 25_000_000n;

const NORTH_AMERICA = { included_countries: ['US', 'CA'], number_fee_cents: 150 };

export const DEMO_PLANS = [
  {
    slug: 'starter',
    name: 'Starter',
    monthly_fee_cents: 0,
    included_minutes: 0,
    markup_percent_bps: 4000,
    ...NORTH_AMERICA,
  },
  {
    slug: 'growth',
    name: 'Growth',
    monthly_fee_cents: 9900,
    included_minutes: 5000,
    markup_percent_bps: 3000,
    ...NORTH_AMERICA,
  },
];
