import { Injectable } from '@nestjs/common';
import { dtmfTones } from '#audio';
import type { CodeToRead } from '#calls';
import { Cipher, Logger } from '#platform';
import { OfflineVoice } from '#speech';
import { type Clip, clipOf, MediaEngine } from '../media/index.js';

/** The sound of a verification code: spoken for a person, keyed for a machine, and spoken again. */
@Injectable()
export class CodeClips {
  constructor(
    private readonly cipher: Cipher,
    private readonly voice: OfflineVoice,
    private readonly media: MediaEngine,
    private readonly log: Logger,
  ) {}

  /** Never rejects. If the code cannot be made into sound, there are no clips. */
  async of({ callerIdId, sealedCode }: CodeToRead, signal: AbortSignal): Promise<Clip[]> {
    try {
      const code = this.cipher.open(Buffer.from(sealedCode, 'base64'), callerIdId);
      const text =
        'Someone has asked to show your number on their calls. If it was not you, give this code to nobody. ' +
        `Your code is: ${Array.from(code).join(', ')}.`;
      const speech = await this.media.decode(await this.voice.speak(text, signal));
      return [speech, clipOf(dtmfTones(code)), speech];
    } catch (err) {
      if (!signal.aborted) this.log.error({ err }, 'A verification code could not be spoken');
      return [];
    }
  }
}
