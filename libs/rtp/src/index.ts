export { bindEvenPort, NoFreePortError, type PortRange } from './even-port.js';
export { JitterBuffer } from './jitter-buffer.js';
export { OutgoingStream } from './outgoing-stream.js';
export { parseRtp, writeRtp, type RtpPacket } from './packet.js';
export { SourceLatch, type Endpoint } from './source-latch.js';
export type { SrtpSuite } from './srtp/session-keys.js';
