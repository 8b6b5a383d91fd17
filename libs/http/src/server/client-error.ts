import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { newId, Refusal } from '#platform';
import { errorReply } from '../errors/envelope.js';

/** Answers, in the usual envelope, what Node's parser would not take as HTTP. */
export function answerClientError(error: NodeJS.ErrnoException, socket: Socket): void {
  if (!socket.writable) {
    socket.destroy();
    return;
  }
  const refusal =
    error.code === 'HPE_HEADER_OVERFLOW'
      ? new Refusal('payload_too_large', 'The URL and headers are too large. Together they may be 16 KB.')
      : new Refusal('validation_failed', 'The request is not valid HTTP, or did not arrive in time.');
  const requestId = newId('req');
  const { status, body } = errorReply(refusal, requestId);
  const json = JSON.stringify(body);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(json)}`,
    `X-Request-Id: ${requestId}`,
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${json}`, () => socket.destroy());
}
