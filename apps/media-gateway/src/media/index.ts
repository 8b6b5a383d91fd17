export type { AudioQuality } from './audio-quality.js';
export { type Clip, clipOf } from './decoding/clip-decoder.js';
export { type HubHandle, type Playback, type RtpLegHandle } from './hub-handle.js';
export { MediaEngine } from './media-engine.js';
export type { Negotiated } from './negotiated.js';
