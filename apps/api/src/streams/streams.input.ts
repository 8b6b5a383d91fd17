import { SampleRate, STREAM_FORMATS, STREAM_TRACKS, type StreamOptions } from '#calls';
import { flag, integer, listOf, oneOf, OptionalField, reference, shaped, text } from '#http';
import { StreamParameters } from '#routing';

export class NewStream {
  @OptionalField(text(2048), {
    description: 'Your WebSocket server. Without it, you connect to the `access.url` of the reply.',
    example: 'wss://example.com/audio',
  })
  url?: string;

  @OptionalField(oneOf(STREAM_FORMATS), { default: 'twilio' })
  format: StreamOptions['format'] = 'twilio';

  @OptionalField(shaped(SampleRate), { description: '16000 needs the `pcm16` format.', default: 8000 })
  sample_rate: StreamOptions['sampleRate'] = 8000;

  @OptionalField(flag, { description: 'Whether the audio that you send is played.', default: true })
  bidirectional = true;

  @OptionalField(listOf(oneOf(STREAM_TRACKS), 1, 2), {
    description: '`inbound` is what the participant says, and `outbound` what the participant hears.',
    default: ['inbound'],
  })
  tracks: StreamOptions['tracks'] = ['inbound'];

  @OptionalField(reference, {
    description:
      'Whose tracks they are. Without it, `inbound` alone is everyone on the call, and with `outbound` the first participant on the phone network is meant.',
  })
  participant_id?: string;

  @OptionalField(shaped(StreamParameters), { description: 'Sent as `customParameters` in `start`.' })
  parameters: Record<string, string> = {};

  @OptionalField(integer(1, 120), {
    description: 'How long the connection may take: by default 10 with a `url`, and 60 without.',
  })
  timeout_secs?: number;
}
