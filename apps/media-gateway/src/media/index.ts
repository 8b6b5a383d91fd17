export type { AudioQuality } from './audio-quality.js';
export { type Clip, clipOf } from './decoding/clip-decoder.js';
export type { Feed, HubHandle, LegHandle, Playback, RtpLegHandle, Tap, Track } from './hub-handle.js';
export { MediaEngine } from './media-engine.js';
export type { Negotiated } from './negotiated.js';
