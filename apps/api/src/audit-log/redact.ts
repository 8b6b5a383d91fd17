import { isPlainObject } from '#http';

/** A request's body as the audit log keeps it: no secrets, and none of the tenant's free-form data. */
export function redact(body: unknown): Record<string, unknown> {
  if (!isPlainObject(body)) return {};
  return Object.fromEntries(Object.entries(body).map(([name, value]) => [name, redactField(name, value)]));
}

function redactField(name: string, value: unknown): unknown {
  if (/password|secret|token|api_key|^(metadata|end_user)$/.test(name)) return '[redacted]';
  // The path or query of a webhook or audio URL is often its only credential.
  if (name.endsWith('url') && typeof value === 'string')
    return `${URL.parse(value)?.origin ?? ''}/[redacted]`;
  return isPlainObject(value) ? redact(value) : value;
}
