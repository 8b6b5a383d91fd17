export { Admission, DIAL_LEG, type InboundSource } from './admission/admission.js';
export { DEFAULT_TIMEOUT_SECS, MAX_TIME_LIMIT_SECS, MAX_TIMEOUT_SECS } from './admission/new-call.js';
export { Router } from './admission/router.js';
export { CallSettings } from './call.settings.js';
export { CallerIdVerification } from './caller-ids/caller-id-verification.js';
export { presentCallerId, VerifiedCallerIdResource } from './caller-ids/verified-caller-id.js';
export { VerifiedCallerIds } from './caller-ids/verified-caller-ids.js';
export { CallsModule } from './calls.module.js';
export { CallControl } from './control/call-control.js';
export {
  type AddressedCommand,
  type Command,
  PlayResource,
  REJECT_REASONS,
  type RejectReason,
} from './control/command.js';
export { GatewayLink } from './control/gateway-link.js';
export { Heartbeat, HEARTBEAT_MS, type Verdict } from './progress/heartbeat.js';
export { Legs } from './progress/legs.js';
export { REAP_LEGS, Reaper } from './progress/reaper.js';
export { CallResource, presentCall } from './records/call-resource.js';
export {
  type CallRecord,
  type CodeToRead,
  type ScreeningFlag,
  type Direction,
  DIRECTIONS,
  type Leg,
  talkLimit,
  type TalkLimit,
} from './records/call.js';
export { type CallFilter, Calls } from './records/calls.js';
export { OperatorCallResource, presentCallToOperator } from './records/operator-call-resource.js';
export { CALL_STATUSES, type CallStatus, type EndInitiator, type EndReason } from './records/status.js';
export { CallsAudit } from './settlement/calls-audit.js';
export { SETTLE_LEGS, Settlement } from './settlement/settlement.js';
export {
  type Dialect,
  NUMBER_FORMATS,
  type NumberFormat,
  readNumber,
  writeNumber,
} from './trunks/number-format.js';
export {
  type Authentication,
  AUTHENTICATIONS,
  presentTrunk,
  type Transport,
  TRANSPORTS,
  type Trunk,
  TrunkResource,
} from './trunks/trunk.js';
export { RELOAD_TRUNKS, Trunks, type TrunkSettings } from './trunks/trunks.js';
export { CallStats, type Grouping, OPERATOR_GROUPINGS, TENANT_GROUPINGS } from './usage/call-stats.js';
export { CallTotalsResource, presentCallTotals, sumTotals } from './usage/call-totals.js';
