import type { Environment } from '#platform';

export class StreamSettings {
  /** Where tenants connect for a stream that has no URL of theirs. Without it, this gateway does not listen. */
  readonly listener: { readonly host: string; readonly port: number; readonly publicUrl: string } | undefined;

  constructor(env: Environment) {
    const name = 'STREAM_URL';
    if (env.optional(name) === undefined) return;
    const url = env.url(name, "the address at which tenants reach this gateway's STREAM_PORT", ['wss', 'ws']);
    this.listener = {
      host: env.host,
      port: env.port('STREAM_PORT', 3005),
      publicUrl: url.replace(/\/+$/, ''),
    };
  }
}
