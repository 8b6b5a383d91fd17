import { AsyncLocalStorage } from 'node:async_hooks';
import type { LoggerService } from '@nestjs/common';
import { type DestinationStream, type Logger as Pino, pino } from 'pino';

export type LogContext = Partial<Record<'request_id' | 'tenant_id' | 'call_id' | 'job_id', string>>;
type LogMethod = (fields: object, message: string) => void;

const context = new AsyncLocalStorage<LogContext>();

/** Puts these ids on every line that `work` logs, however deep. */
export function withLogContext<Result>(ids: LogContext, work: () => Result): Result {
  return context.run({ ...context.getStore(), ...ids }, work);
}

/** The enclosing `withLogContext`'s ids. It stays up to date as more are added. */
export function currentLogContext(): LogContext {
  return context.getStore() ?? {};
}

/** Adds ids that were learned on the way to the enclosing `withLogContext`. */
export function addLogContext(ids: LogContext): void {
  Object.assign(currentLogContext(), ids);
}

/** Writes JSON lines. An error goes under `err`. */
export abstract class Logger {
  abstract readonly debug: LogMethod;
  abstract readonly info: LogMethod;
  abstract readonly warn: LogMethod;
  abstract readonly error: LogMethod;
}

export function createLogger(app: string, level: string, destination?: DestinationStream): Pino {
  return pino(
    {
      level,
      base: { app, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      mixin: () => ({ ...context.getStore() }),
      serializers: { err: describeError },
    },
    destination,
  );
}

/** Only these fields: drivers and SDKs hang query parameters, headers and secrets on their errors. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { message, stack, cause, code } = error as NodeJS.ErrnoException;
  return { type: error.constructor.name, message, code, stack, cause: cause && describeError(cause) };
}

/** Sends Nest's own messages to our log, with its boot chatter at the debug level. */
export function nestLogger(log: Logger): LoggerService {
  const to =
    (level: keyof Logger) =>
    (message: unknown, ...details: unknown[]): void => {
      if (message instanceof Error) log[level]({ err: message }, message.message);
      else log[level]({ details }, String(message));
    };
  return { log: to('debug'), warn: to('warn'), error: to('error') };
}
