import { Call, type CallOptions } from './call.js';
import { TollwireError } from './error.js';
import type { Access } from './messages.js';
import { openMicrophone } from './microphone.js';

export interface NewCall {
  /** Such as `https://voice.example.com`. */
  readonly apiUrl: string;
  /** A publishable key: `tw_pub_…`. */
  readonly key: string;
  /** Your name for this page's user. By default, `visitor`. */
  readonly identity?: string;
  /** A number to ring, if the key has the `phone` channel. Without one, the call goes to the key's `on_answer`. */
  readonly to?: string;
  readonly customerReference?: string;
  readonly metadata?: Record<string, unknown>;
}

interface Reply {
  readonly participants?: readonly { readonly access: Access | null }[];
  readonly error?: { readonly code: string; readonly message: string };
}

/** Places a call and joins it. The microphone comes first, so that nobody is rung for a page that has none. */
export async function startCall(newCall: NewCall, options: CallOptions = {}): Promise<Call> {
  if (!newCall.key.startsWith('tw_pub_')) {
    throw new TollwireError(
      'forbidden',
      'A page may hold only a publishable key, which starts with tw_pub_.',
    );
  }
  const track = await openMicrophone(options.microphone);
  try {
    return new Call(await place(newCall), { ...options, microphone: new MediaStream([track]) });
  } catch (error) {
    throw TollwireError.from(error, 'connection_failed');
  } finally {
    // The call has taken a copy.
    track.stop();
  }
}

async function place(newCall: NewCall): Promise<Access> {
  const { apiUrl, key, identity = 'visitor', to, customerReference, metadata } = newCall;
  const callee = to === undefined ? [] : [{ transport: 'pstn', identity: to }];
  const response = await fetch(`${apiUrl.replace(/\/+$/, '')}/v1/calls`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({
      participants: [{ transport: 'webrtc', identity }, ...callee],
      customer_reference: customerReference,
      metadata,
    }),
  });
  const { participants, error } = (await response.json()) as Reply;
  const access = participants?.[0]?.access;
  if (access) return access;
  throw new TollwireError(error?.code ?? 'service_unavailable', error?.message ?? `HTTP ${response.status}`);
}
