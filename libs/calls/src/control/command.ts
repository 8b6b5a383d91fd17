import { z } from 'zod';
import { Id } from '#platform';

export const REJECT_REASONS = ['rejected', 'busy'] as const;
export type RejectReason = (typeof REJECT_REASONS)[number];

/** Something that a live call is told to do. */
export type Command =
  | { readonly type: 'answer' }
  | { readonly type: 'reject'; readonly reason: RejectReason }
  | { readonly type: 'end' }
  | { readonly type: 'play'; readonly playId: string; readonly url: string }
  | { readonly type: 'stop_playing' };

export interface AddressedCommand {
  readonly callId: string;
  /** A gateway carries out an operation once, however often it is sent. */
  readonly operationId: string;
  readonly command: Command;
}

export const PlayResource = z
  .object({
    id: Id('play').meta({ description: 'It comes back as `play.id` in the `call.play_finished` event.' }),
    call_id: Id('call'),
    url: z.string().meta({ example: 'https://example.com/greeting.wav' }),
  })
  .meta({ id: 'Play' });
export type PlayResource = z.infer<typeof PlayResource>;
