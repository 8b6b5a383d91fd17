// A voice agent as OpenAI's SDK has one written for Twilio. It runs as a process of its own, with its model at the
// URL that it is given, and tells its parent its port and then each mark and error.
import { setTracingDisabled } from '@openai/agents';
import { RealtimeAgent, RealtimeSession } from '@openai/agents/realtime';
import { TwilioRealtimeTransportLayer } from '@openai/agents-extensions';
import { WebSocketServer } from 'ws';

setTracingDisabled(true);

const url = String(process.argv[2]);
const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => process.send?.(server.address()));

server.on('connection', (twilioWebSocket) => {
  const transport = new TwilioRealtimeTransportLayer({ twilioWebSocket, url });
  const session = new RealtimeSession(new RealtimeAgent({ name: 'Test' }), {
    transport,
    tracingDisabled: true,
  });
  session.on('error', (error) => process.send?.({ error }));
  session.on('transport_event', (event) => {
    if (event.type === 'twilio_message' && event.message.event === 'mark') process.send?.(event.message);
  });
  void session.connect({ apiKey: 'stand-in', url });
});
process.on('disconnect', () => process.exit());
