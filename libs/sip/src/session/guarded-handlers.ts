import type { CallLifetime } from './call-lifetime.js';
import type { CallHandlers } from './call.js';
import type { Stack } from './stack.js';

/** Handlers that cannot throw into the stack, and that do not run once the call has ended. */
export function guardHandlers(stack: Stack, lifetime: CallLifetime, handlers: CallHandlers): CallHandlers {
  const tell = (handler: () => void): void => {
    if (!lifetime.over) stack.guard(handler);
  };
  const guarded: CallHandlers = {
    onMedia: (media) => tell(() => handlers.onMedia?.(media)),
    onDigit: (digit, durationMs) => tell(() => handlers.onDigit?.(digit, durationMs)),
  };
  if (!handlers.onRefer) return guarded;
  guarded.onRefer = (referral) => {
    tell(() => {
      try {
        handlers.onRefer?.(referral);
      } catch (error) {
        referral.refuse(500);
        throw error;
      }
    });
  };
  return guarded;
}
