import { randomToken } from '../message/compose.js';
import { SipWriteError } from '../message/errors.js';
import { breaksLine } from '../message/grammar.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import { answerChallenge, parseChallenge, type Challenge, type Credentials } from './digest.js';

/** Enough for a proxy and a server that each find one nonce stale. */
const MAX_ROUNDS = 4;

const HEADERS = [
  ['WWW-Authenticate', 'Authorization'],
  ['Proxy-Authenticate', 'Proxy-Authorization'],
] as const;

interface Accepted {
  readonly header: string;
  readonly challenge: Challenge;
  count: number;
}

/** Throws now, to the caller, rather than when a challenge comes. */
export function checkCredentials(credentials: Credentials | undefined): void {
  if (breaksLine(credentials?.username ?? '')) throw new SipWriteError('The username holds a line break');
}

/** Answers the challenges to one request and to its retries (RFC 3261 §22.2). */
export class Authenticator {
  private readonly realms = new Map<string, Accepted>();
  private rounds = 0;

  constructor(private readonly credentials: Credentials | undefined) {}

  /** True when the request should be sent again. A realm that refused our answer is not asked twice. */
  takeChallenge(response: SipResponse): boolean {
    if (!this.credentials || (response.status !== 401 && response.status !== 407)) return false;
    if (++this.rounds > MAX_ROUNDS) return false;
    const taken = new Set<string>();
    for (const [challengeHeader, header] of HEADERS) {
      // RFC 8760 §2.4: a realm lists its algorithms in its order of preference.
      for (const challenge of response.headers.all(challengeHeader).map(parseChallenge)) {
        if (!challenge) continue;
        const key = `${header} ${challenge.realm}`;
        const earlier = this.realms.get(key)?.challenge;
        if (taken.has(key) || (earlier && (!challenge.stale || earlier.nonce === challenge.nonce))) continue;
        this.realms.set(key, { header, challenge, count: 0 });
        taken.add(key);
      }
    }
    return taken.size > 0;
  }

  /** Adds an answer for each realm that has challenged, and returns the lines it added. */
  sign(request: SipRequest): HeaderLine[] {
    const lines: HeaderLine[] = [];
    if (!this.credentials) return lines;
    for (const realm of this.realms.values()) {
      const value = answerChallenge(realm.challenge, this.credentials, {
        method: request.method,
        uri: request.uri,
        body: request.body.toString(),
        count: ++realm.count,
        cnonce: randomToken(),
      });
      request.headers.add(realm.header, value);
      lines.push([realm.header, value]);
    }
    return lines;
  }
}
