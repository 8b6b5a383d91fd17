export { DtmfDetector } from './dtmf-detector.js';
export { dtmfTones, isKeypad, keyTone } from './dtmf.js';
export {
  FRAME_MS,
  FRAME_SAMPLES,
  frameSamples,
  SAMPLE_RATE_HZ,
  type SampleRate,
  WIDEBAND_RATE_HZ,
} from './frame.js';
export { G711, type G711Codec } from './g711.js';
export { Mixer } from './mixer.js';
export { SampleRing } from './sample-ring.js';
export { sniffAudio } from './sniff.js';
export { Ticker } from './ticker.js';
export { tone } from './tone.js';
export { UnusableAudioError, type UnusableAudioReason } from './unusable-audio.js';
export { decodeWav } from './wav.js';
