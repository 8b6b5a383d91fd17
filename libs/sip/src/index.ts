export type { NegotiatedMedia } from './sdp/audio.js';
export type { Call, CallEnd } from './session/call.js';
export type { IncomingCall } from './session/incoming-call.js';
export type { InviteOptions } from './session/invitation.js';
export { UserAgent } from './session/user-agent.js';
export { systemClock, TimerGroup, type Clock } from './time/clock.js';
export type { Endpoint } from './transport/transport.js';
