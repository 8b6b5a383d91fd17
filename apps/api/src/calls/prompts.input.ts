import { flag, integer, oneOf, OptionalField, reference, text } from '#http';

export class Sound {
  @OptionalField(text(2048), {
    description: 'A WAV or MP3 file of at most 50 MB.',
    example: 'https://example.com/greeting.wav',
  })
  url?: string;

  @OptionalField(reference, { description: 'In place of `url`, a file from `POST /v1/audio-files`.' })
  audio_file_id?: string;
}

export class NewPlay extends Sound {
  @OptionalField(reference, { description: 'Plays it to this participant alone, even on hold.' })
  participant_id?: string;
}

export class NewGather extends Sound {
  @OptionalField(reference, {
    description:
      'Whose digits count, and who alone hears the prompt. By default, those of the first participant on the phone network, or else the first.',
  })
  participant_id?: string;

  @OptionalField(integer(1, 64), { default: 1 })
  min_digits = 1;

  @OptionalField(integer(1, 64), { description: 'It is complete as soon as it has this many.', default: 64 })
  max_digits = 64;

  @OptionalField(oneOf(Array.from('#*0123456789')), {
    nullable: true,
    description: 'The key that ends it, and is not among the digits.',
    default: '#',
  })
  terminator: string | null = '#';

  @OptionalField(integer(1, 120), {
    description: 'How long to wait for the first digit, from the end of the prompt.',
    default: 5,
  })
  timeout_secs = 5;

  @OptionalField(integer(1, 60), { default: 3 })
  inter_digit_timeout_secs = 3;

  @OptionalField(flag, {
    description: 'Whether a digit stops the prompt. If not, it is ignored.',
    default: true,
  })
  interruptible = true;
}
