// Socket errors, then PostgreSQL's classes 08 (connection), 53 (resources) and 57 (shutdown, cancelled).
const OUTAGE_CODE =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|(08|53|57)\w{3})$/;
// pg and ioredis give these no code.
const OUTAGE_MESSAGE =
  /^(Connection terminated|Connection is closed|timeout exceeded when trying to connect|Stream isn't writeable|Command timed out)/;

/** Whether an error means that PostgreSQL or Redis is away, so that the same work may succeed later. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return OUTAGE_CODE.test((error as NodeJS.ErrnoException).code ?? '') || OUTAGE_MESSAGE.test(error.message);
}
