import { FRAME_MS, G711 } from '#audio';
import { PeerError } from './peer-error.js';
import type { SessionPlan } from './protocol.js';

const MAX_MARK_LENGTH = 500;

export type PeerMessage =
  | { readonly event: 'media'; readonly samples: Int16Array }
  | { readonly event: 'mark'; readonly name: string }
  | { readonly event: 'clear' | 'other' };

type Plan = Omit<SessionPlan, 'heard' | 'said'>;

/** What we send: the messages of Twilio Media Streams, but for `pcm16`, whose audio is binary. */
export class MessageWriter {
  private sequence = 0;
  private frames = 0;

  constructor(private readonly plan: Plan) {}

  opening(): string[] {
    const { id, callId, tenantId, tracks, parameters, format, sampleRate } = this.plan;
    const mediaFormat =
      format === 'twilio'
        ? { encoding: 'audio/x-mulaw', sampleRate, channels: 1 }
        : { encoding: 'audio/x-l16', sampleRate, channels: tracks.length };
    const start = {
      accountSid: tenantId,
      streamSid: id,
      callSid: callId,
      tracks,
      customParameters: parameters,
    };
    return [
      JSON.stringify({ event: 'connected', protocol: 'Call', version: '1.0.0' }),
      this.message('start', { ...start, mediaFormat }),
    ];
  }

  /** For one frame of each track. */
  media(frames: readonly Int16Array[]): string[] {
    const position = { chunk: String(this.frames + 1), timestamp: String(this.frames * FRAME_MS) };
    this.frames++;
    return frames.map((frame, index) => {
      const payload = Buffer.from(G711.PCMU.encode(frame)).toString('base64');
      return this.message('media', { track: this.plan.tracks[index], ...position, payload });
    });
  }

  dtmf(digit: string): string {
    return this.message('dtmf', { track: 'inbound_track', digit });
  }

  mark(name: string): string {
    return this.message('mark', { name });
  }

  stop(): string {
    return this.message('stop', { accountSid: this.plan.tenantId, callSid: this.plan.callId });
  }

  private message(event: string, body: object): string {
    return JSON.stringify({
      event,
      sequenceNumber: String(++this.sequence),
      streamSid: this.plan.id,
      [event]: body,
    });
  }
}

/** What a peer sends. An event that we do not know is passed over; what is no message at all is a `PeerError`. */
export class MessageReader {
  /** A chunk may end in the middle of a sample. */
  private oddByte: Buffer = Buffer.alloc(0);

  constructor(private readonly format: Plan['format']) {}

  read(data: Buffer, isBinary: boolean): PeerMessage {
    if (isBinary && this.format === 'pcm16') return { event: 'media', samples: this.samplesIn(data) };
    const message = jsonIn(data);
    const event = fieldOf(message, 'event');
    switch (event) {
      case 'media': {
        if (this.format === 'pcm16') throw bad('In the pcm16 format, audio is sent as binary messages.');
        const payload = fieldOf(fieldOf(message, 'media'), 'payload');
        if (typeof payload !== 'string' || /[^\w+/=\s-]/.test(payload))
          throw bad('media.payload must be base64.');
        return { event, samples: G711.PCMU.decode(Buffer.from(payload, 'base64')) };
      }
      case 'mark': {
        const name = fieldOf(fieldOf(message, 'mark'), 'name');
        if (typeof name === 'string' && name.length <= MAX_MARK_LENGTH) return { event, name };
        throw bad(`mark.name must be text of at most ${MAX_MARK_LENGTH} characters.`);
      }
      case 'clear':
        this.oddByte = Buffer.alloc(0);
        return { event };
      default:
        if (typeof event === 'string') return { event: 'other' };
        throw bad('A message must be a JSON object with an event.');
    }
  }

  private samplesIn(chunk: Buffer): Int16Array {
    const bytes = Buffer.concat([this.oddByte, chunk]);
    const samples = new Int16Array(bytes.length >> 1);
    bytes.copy(Buffer.from(samples.buffer));
    this.oddByte = Buffer.from(bytes.subarray(samples.byteLength));
    return samples;
  }
}

function jsonIn(data: Buffer): unknown {
  try {
    return JSON.parse(data.toString());
  } catch {
    return undefined;
  }
}

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function bad(message: string): PeerError {
  return new PeerError('bad_message', message);
}
