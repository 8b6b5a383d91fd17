import { type Environment, SECOND_MS } from '#platform';

/** RFC 7064 and RFC 7065. A browser refuses its whole configuration for one URL that it cannot read. */
const HOST_AND_PORT = String.raw`(?:[a-z\d][a-z\d.-]*|\[[\da-f:.]+\])(?::\d{1,5})?`;
const STUN_URL = new RegExp(`^stuns?:${HOST_AND_PORT}$`, 'i');
const TURN_URL = new RegExp(String.raw`^turns?:${HOST_AND_PORT}(?:\?transport=(?:udp|tcp))?$`, 'i');

/** The servers that browsers are told to use. Tollwire itself sends nothing to them. */
export class IceSettings {
  readonly stunUrls: string[];
  readonly turnUrls: string[];
  readonly turnSecret: string;
  readonly turnLifetimeMs: number;

  constructor(env: Environment) {
    this.stunUrls = urls(env, 'STUN_URLS', STUN_URL, 'stun:turn.example.com:3478');
    this.turnUrls = urls(env, 'TURN_URLS', TURN_URL, 'turn:turn.example.com:3478?transport=udp');
    this.turnSecret =
      this.turnUrls.length > 0 ? env.required('TURN_SECRET', "the TURN server's shared secret") : '';
    this.turnLifetimeMs = env.integer('TURN_TTL_SECS', 18_000, 60, 172_800) * SECOND_MS;
  }
}

function urls(env: Environment, name: string, form: RegExp, example: string): string[] {
  const list = env.optional(name)?.split(/\s*,\s*/) ?? [];
  env.check(
    list.every((url) => form.test(url)),
    name,
    `must be URLs such as ${example}, with commas between them`,
  );
  return list;
}
