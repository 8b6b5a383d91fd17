import { z } from 'zod';
import type { EndReason, IceServersResource } from '#calls';
import type { RosterEntry } from '../../calls/roster.js';

const MAX_SDP_CHARACTERS = 64 * 1024;
const Token = z.string().max(2048);

const FromPage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('join'),
    token: Token,
    /** The page's own secret, by which it is known when it comes back on another socket. */
    session: z.string().min(16).max(128),
    resume: z.boolean().default(false),
  }),
  z.object({ type: z.literal('offer'), sdp: z.string().max(MAX_SDP_CHARACTERS), id: z.int().optional() }),
  z.object({ type: z.literal('candidate') }),
  z.object({ type: z.literal('hangup') }),
  z.object({ type: z.literal('online'), token: Token }),
  z.object({ type: z.literal('decline'), participant_id: z.string().max(100) }),
  z.object({ type: z.literal('ping') }),
]);
export type FromPage = z.infer<typeof FromPage>;
export type Said<Type extends FromPage['type']> = Extract<FromPage, { type: Type }>;

/** Each error, and whether the socket is closed after it. None of them ends a call. */
export const CLOSES_SOCKET = {
  invalid_message: false,
  invalid_sdp: false,
  forbidden: false,
  authentication_required: true,
  invalid_token: true,
  token_expired: true,
  already_joined: true,
  replaced: true,
  rate_limited: true,
  service_unavailable: true,
} as const;

export interface Incoming {
  readonly type: 'incoming';
  readonly call_id: string;
  readonly participant_id: string;
  readonly from: string;
  readonly caller_name: string | null;
  /** To accept is to join with this. */
  readonly token: string;
}

export interface Canceled {
  readonly type: 'canceled';
  readonly participant_id: string;
  readonly reason: EndReason;
}

type ShownParty = Omit<RosterEntry, 'identity'> & { readonly identity: string | null };

export type ToPage =
  | ({ readonly type: 'joined'; readonly call_id: string; readonly participant_id: string } & Pick<
      IceServersResource,
      'ice_servers'
    >)
  | { readonly type: 'answer'; readonly sdp: string; readonly id: number | undefined }
  | { readonly type: 'roster'; readonly participants: readonly ShownParty[] }
  | { readonly type: 'digit'; readonly digit: string }
  | { readonly type: 'ended'; readonly reason: EndReason }
  | { readonly type: 'online'; readonly identity: string; readonly expires_in_ms: number }
  | Incoming
  | Canceled
  | { readonly type: 'pong' }
  | { readonly type: 'error'; readonly code: keyof typeof CLOSES_SOCKET; readonly message: string };

/** A "no" to a page. Its message is shown to the page's developer. */
export class SignalingError extends Error {
  constructor(
    readonly code: keyof typeof CLOSES_SOCKET,
    message: string,
  ) {
    super(message);
  }

  get reply(): ToPage {
    return { type: 'error', code: this.code, message: this.message };
  }
}

export function readMessage(text: string): FromPage {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new SignalingError('invalid_message', 'A message must be JSON.');
  }
  const { data, error } = FromPage.safeParse(json);
  if (data) return data;
  const problems = error.issues.map(({ path, message }) => `${path.join('.') || 'message'}: ${message}`);
  throw new SignalingError('invalid_message', `${problems.join('; ')}.`);
}
