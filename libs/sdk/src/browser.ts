export { type Call, type CallEvents, type CallOptions, type CallState, joinCall } from './browser/call.js';
export { TollwireError } from './browser/error.js';
export type { IncomingCall, IncomingCallEvents } from './browser/incoming-call.js';
export type { Access, Participant } from './browser/messages.js';
export { listMicrophones, type Microphone } from './browser/microphone.js';
export type { Codec } from './browser/peer.js';
export { goOnline, type Phone, type PhoneEvents, type PhoneState } from './browser/phone.js';
export { type NewCall, startCall } from './browser/start-call.js';
