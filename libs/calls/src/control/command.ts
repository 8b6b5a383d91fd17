import { z } from 'zod';
import type { DtmfMode } from '#devices';
import { Id } from '#platform';
import type { Destination } from '#routing';

export const REJECT_REASONS = ['rejected', 'busy'] as const;
export type RejectReason = (typeof REJECT_REASONS)[number];

export const TRANSFER_MODES = ['blind', 'attended'] as const;
export type TransferMode = (typeof TRANSFER_MODES)[number];

/** Without it, a command is for the first party on the phone network, or else for the first party. */
interface ForParty {
  readonly participantId?: string | undefined;
}

/** A live call, and the gateway that carries it. */
export interface CallAddress {
  readonly callId: string;
  readonly gatewayId: string;
}

/** Where one call takes the audio of another that it is bridged to. `key` is the SRTP key that it sends with. */
export interface LinkEnd {
  readonly address: string;
  readonly port: number;
  readonly key: string;
}

/** What a live call is asked by another, to bridge the two. It answers with its own `LinkEnd`. */
export interface LinkCommand {
  readonly type: 'link';
  readonly other: CallAddress;
  readonly end: LinkEnd;
  /** Whether the other call has a bridge already. */
  readonly isBridged: boolean;
  /** In an attended transfer, the transferor's dialog here, whose place the bridge takes (RFC 3891). */
  readonly replaces?: { readonly legId: string; readonly tags: readonly [string, string] } | undefined;
}

/** Something that a live call is told to do. */
export type Command =
  | { readonly type: 'answer' }
  | { readonly type: 'reject'; readonly reason: RejectReason }
  | { readonly type: 'end' }
  | ({ readonly type: 'play'; readonly playId: string; readonly url: string } & ForParty)
  | { readonly type: 'stop_playing' }
  | ({ readonly type: 'hold' | 'resume' } & ForParty)
  | ({
      readonly type: 'dtmf';
      readonly digits: string;
      readonly durationMs: number;
      readonly method?: DtmfMode | undefined;
    } & ForParty)
  | ({ readonly type: 'transfer'; readonly destination: Destination; readonly mode: TransferMode } & ForParty)
  | { readonly type: 'complete_transfer' | 'cancel_transfer' }
  | { readonly type: 'bridge'; readonly other: CallAddress }
  | LinkCommand
  | { readonly type: 'unlink'; readonly otherCallId: string };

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
