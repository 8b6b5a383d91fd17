export type { NegotiatedMedia } from './sdp/audio.js';
export type { Call, CallEnd, CallHandlers, CallOptions, Referral } from './session/call.js';
export type { IncomingCall } from './session/incoming-call.js';
export type { InviteOptions } from './session/invitation.js';
export { UserAgent } from './session/user-agent.js';
export { systemClock, TimerGroup, type Clock } from './time/clock.js';
export { hopOfUri, type Hop } from './transport/hop.js';
export type { Endpoint, Flow, TransportName } from './transport/transport.js';
export { parseUri, type Uri, withUser } from './message/uri.js';
export type { RegisterRequest } from './registration/register-request.js';
export {
  DigestServer,
  type DigestAlgorithm,
  type DigestClaim,
  type DigestSecrets,
} from './auth/digest-server.js';
export type { SipRequest } from './message/message.js';
export type { BindResult } from './registration/binding.js';
export type { StatelessReply } from './session/request-router.js';
export { sourceKey } from './transport/limits.js';
export type { ListenAddress } from './transport/listen.js';
export type { SeenMessage } from './transport/transport-layer.js';
export { bearingsOf, opensCall, type Bearings } from './trace/bearings.js';
export { outlineOf } from './trace/outline.js';
export { withoutDigits, withoutSecrets } from './trace/secrets.js';
export { TRANSPORT_NAMES } from './transport/transport.js';
