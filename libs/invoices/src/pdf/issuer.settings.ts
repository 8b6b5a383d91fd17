import type { Environment } from '#platform';

/** Who invoices are from. */
export class IssuerSettings {
  readonly name: string;
  readonly addressLines: string[];

  constructor(env: Environment) {
    this.name = env.optional('OPERATOR_NAME') ?? 'Tollwire';
    this.addressLines = env.optional('OPERATOR_ADDRESS')?.split(/\s*;\s*/) ?? [];
  }
}
