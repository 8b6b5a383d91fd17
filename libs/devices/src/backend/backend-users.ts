import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { EgressError } from '#egress';
import { Clock, SECOND_MS } from '#platform';
import { BackEnds } from '#tenancy';
import { EXTENSION_RULE } from '../device-rules.js';
import type { Device } from '../device.js';
import { type DigestSecrets, secretsOf } from '../digest-secrets.js';
import type { AuthBackend } from './auth-backend.js';
import { AuthBackends } from './auth-backends.js';

const TIMEOUT_MS = 3 * SECOND_MS;
/** For each tenant, from each gateway. */
const MAX_IN_FLIGHT = 20;
/** A user who has just been added, or a server that has just come back, should not have to wait as long. */
const KEPT_MS = { found: 30 * SECOND_MS, otherwise: 5 * SECOND_MS };
const MAX_KEPT = 10_000;
const NO_SUCH_USER = [403, 404];

const hex = (digits: number): z.ZodString =>
  z
    .string()
    .toLowerCase()
    .regex(new RegExp(`^[0-9a-f]{${digits}}$`), `must be ${digits} hex digits`);

const Answer = z
  .object({
    password: z.string().min(1).max(256).optional(),
    ha1: hex(32).optional(),
    ha1_sha256: hex(64).optional(),
    name: z
      .string()
      .regex(/^[^\p{Cc}\p{Cs}]{1,120}$/u, 'must be text of 1 to 120 characters')
      .optional(),
    extension: z.string().refine(EXTENSION_RULE.test, `must be ${EXTENSION_RULE.expected}`).nullish(),
    caller_id: z
      .string()
      .regex(/^\+[1-9]\d{4,14}$/, 'must be a number in E.164')
      .nullish(),
  })
  .refine(
    (answer) => answer.password ?? answer.ha1 ?? answer.ha1_sha256,
    'has no password, ha1 or ha1_sha256',
  );

class BackendUnavailableError extends Error {
  override readonly name = 'BackendUnavailableError';
}

interface Question {
  readonly user: string;
  /** The user with the suffix, as the phone puts it into its digest. */
  readonly username: string;
  readonly realm: string;
  readonly sourceIp: string;
}

export interface BackendUser extends Partial<Pick<Device, 'name' | 'extension' | 'callerId'>> {
  readonly secrets: DigestSecrets;
}

interface Kept {
  readonly answer: Promise<BackendUser | undefined>;
  untilMs: number;
}

/** Asks tenants' back ends about their users, sparingly, since any stranger can cause a question. */
@Injectable()
export class BackendUsers {
  /** Oldest first. It holds secrets, so it is in this process's memory and not in Redis. */
  private readonly kept = new Map<string, Kept>();
  private readonly inFlight = new Map<string, number>();

  constructor(
    private readonly backEnds: BackEnds,
    private readonly backends: AuthBackends,
    private readonly clock: Clock,
  ) {}

  /** Nothing if there is no such user. Throws if the back end does not say. */
  async find(backend: AuthBackend, question: Question): Promise<BackendUser | undefined> {
    const key = JSON.stringify([backend.url, backend.updatedAt, question]);
    const known = this.kept.get(key);
    if (known && known.untilMs > this.clock.now().getTime()) return known.answer;
    if ((this.inFlight.get(backend.suffix) ?? 0) >= MAX_IN_FLIGHT) {
      throw new BackendUnavailableError('The back end has too many questions to answer already.');
    }

    const entry: Kept = { answer: this.ask(backend, question), untilMs: Infinity };
    this.keep(key, entry);
    this.countInFlight(backend, 1);
    const user = await entry.answer.catch(() => undefined);
    this.countInFlight(backend, -1);
    entry.untilMs = this.clock.fromNow(user ? KEPT_MS.found : KEPT_MS.otherwise).getTime();
    return entry.answer;
  }

  private async ask(
    backend: AuthBackend,
    { user, username, realm, sourceIp }: Question,
  ): Promise<BackendUser | undefined> {
    const fail = async (why: string): Promise<never> => {
      await this.backends.noteError(backend, `${username}: ${why}`);
      throw new BackendUnavailableError(`The back end did not say who ${username} is. ${why}`);
    };
    const question = {
      type: 'sip_auth',
      livemode: backend.livemode,
      user,
      username,
      realm,
      source_ip: sourceIp,
    };
    const { status, body } = await this.backEnds
      .ask(backend, backend.url, question, { timeoutMs: TIMEOUT_MS })
      .catch((error: unknown) => {
        if (error instanceof EgressError) return fail(error.message);
        throw error;
      });
    if (NO_SUCH_USER.includes(status)) return undefined;
    if (status !== 200) return fail(`It answered with the status ${status}.`);

    const { data, error } = Answer.safeParse(body);
    if (!data)
      return fail(
        error.issues.map(({ path, message }) => `${path.join('.') || 'The answer'}: ${message}.`).join(' '),
      );
    const { password, ha1, ha1_sha256: sha256, name, extension, caller_id: callerId } = data;
    const secrets = password === undefined ? { md5: ha1, sha256 } : secretsOf(username, realm, password);
    return { secrets, name, extension, callerId };
  }

  private keep(key: string, entry: Kept): void {
    this.kept.delete(key);
    const nowMs = this.clock.now().getTime();
    for (const [oldest, { untilMs }] of this.kept) {
      if (untilMs > nowMs && this.kept.size < MAX_KEPT) break;
      this.kept.delete(oldest);
    }
    this.kept.set(key, entry);
  }

  private countInFlight({ suffix }: AuthBackend, change: number): void {
    const count = (this.inFlight.get(suffix) ?? 0) + change;
    if (count > 0) this.inFlight.set(suffix, count);
    else this.inFlight.delete(suffix);
  }
}
