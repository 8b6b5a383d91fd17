import { QueryRunnerAlreadyReleasedError, QueryRunnerProviderAlreadyReleasedError } from 'typeorm';

const SOCKET_ERRORS = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;
// PostgreSQL's classes 08 (connection), 40 (deadlock), 53 (resources) and 57 (shutdown); then a standby
// that is read-only, a session that idled too long, and a lock that was waited for too long.
const SQL_STATES = /^((08|40|53|57)\w{3}|25006|25P03|55P03)$/;
// pg and ioredis give these no code.
const MESSAGES =
  /^(Connection terminated|Connection is closed|timeout exceeded when trying to connect|Client .* is not queryable|Stream isn't writeable|Command timed out)/;

/** Whether an error is one of PostgreSQL's or Redis's that will pass, so that the same work may succeed later. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  // TypeORM releases a transaction's runner when its connection drops.
  if (
    error instanceof QueryRunnerAlreadyReleasedError ||
    error instanceof QueryRunnerProviderAlreadyReleasedError
  )
    return true;
  const { code = '' } = error as NodeJS.ErrnoException;
  return SOCKET_ERRORS.test(code) || SQL_STATES.test(code) || MESSAGES.test(error.message);
}
