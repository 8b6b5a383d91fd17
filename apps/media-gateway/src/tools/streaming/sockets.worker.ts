import { workerData } from 'node:worker_threads';
import type { WebSocket } from 'ws';
import { serve } from '../../media/threads/serve.js';
import { connectTo, Door } from './connections.js';
import type { SessionPlan, SocketProtocol, SocketThreadData } from './protocol.js';
import { Session } from './session.js';

/** Half a frame, so that a frame waits 5 ms on average. */
const PUMP_MS = 10;

const listener = workerData as SocketThreadData;
const door = listener && (await Door.open(listener));
const sessions = new Map<string, Session>();
/** How to call off each connection that has not been made yet. */
const awaited = new Map<string, () => void>();
let pump: NodeJS.Timeout | undefined;

function pumpAll(): void {
  for (const session of sessions.values()) session.pump();
  if (sessions.size > 0) return;
  clearInterval(pump);
  pump = undefined;
}

serve<SocketProtocol>((emit) => {
  const begin = (plan: SessionPlan, socket: WebSocket): void => {
    const { id } = plan;
    awaited.delete(id);
    sessions.set(id, new Session(plan, socket, (failure) => emit({ type: 'closed', id, failure })));
    pump ??= setInterval(pumpAll, PUMP_MS);
    emit({ type: 'connected', id });
  };

  return async (command) => {
    switch (command.type) {
      case 'connect': {
        const { plan, target } = command;
        const callOff = connectTo(target, {
          onOpen: (socket) => begin(plan, socket),
          onFailure: (failure) => emit({ type: 'closed', id: plan.id, failure }),
        });
        awaited.set(plan.id, callOff);
        break;
      }
      case 'expect': {
        const { plan, token } = command;
        if (door)
          awaited.set(
            plan.id,
            door.expect(plan.id, token, (socket) => begin(plan, socket)),
          );
        break;
      }
      case 'digit':
        sessions.get(command.id)?.sendDigit(command.digit);
        break;
      case 'stop': {
        const session = sessions.get(command.id);
        awaited.get(command.id)?.();
        awaited.delete(command.id);
        sessions.delete(command.id);
        await session?.stop();
        break;
      }
    }
    return undefined;
  };
});
