import { fork } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { G711, tone } from '#audio';
import { ALICE, openExchange } from '../support/exchange.js';
import { TONES } from '../support/handset.js';
import { sharedStack } from '../support/stack.js';
import { serveStreams } from '../support/stream-peer.js';
import { Tenant } from '../support/tenants.js';
import { voicesIn } from '../support/voices.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);

test("OpenAI's Twilio transport hears the caller, speaks, and is interrupted", async () => {
  const models = await serveStreams();
  const app = fork(new URL('../support/twilio-app.js', import.meta.url), [models.url], { execArgv: [] });
  onTestFinished(() => void app.kill());
  const news: any[] = [];
  app.on('message', (message) => news.push(message));
  const { port } = await until(() => news.shift());
  const marks = () => news.filter(({ event }) => event === 'mark').length;
  const exchange = await openExchange(stack);
  await tenant.dial(ALICE, { on_answer: { type: 'stream', url: `ws://127.0.0.1:${port}` } });
  onTestFinished(() => tenant.endAllCalls());
  const alice = (await exchange.phone(ALICE)).answer('alice');
  const model = await models.next();
  const received = (type: string) => model.messages.filter((message) => message.type === type);
  const emit = (type: string, fields: object) =>
    model.socket.send(JSON.stringify({ type, event_id: 'event', ...fields }));

  await until(() => {
    const latest = received('input_audio_buffer.append').slice(-10);
    const codes = Buffer.concat(latest.map(({ audio }) => Buffer.from(audio, 'base64')));
    return voicesIn(G711.PCMU.decode(codes)).join() === 'alice';
  });

  emit('response.created', { response: { id: 'resp_1' } });
  const delta = Buffer.from(G711.PCMU.encode(tone(TONES.dave, 200))).toString('base64');
  for (let sent = 0; sent < 300; sent++)
    emit('response.output_audio.delta', {
      response_id: 'resp_1',
      item_id: 'item_1',
      output_index: 0,
      content_index: 0,
      delta,
    });
  await alice.hears('dave');
  await until(() => marks() >= 3);

  emit('input_audio_buffer.speech_started', { item_id: 'item_2', audio_start_ms: 0 });
  await alice.hears();
  // It knows how much was heard only from the marks that came back.
  const [{ item_id: item, audio_end_ms: heardMs }] = received('conversation.item.truncate');
  await until(() => marks() === 300);
  expect([item, news.filter(({ error }) => error)]).toEqual(['item_1', []]);
  expect(heardMs).toBeGreaterThanOrEqual(600);
  expect(heardMs).toBeLessThan(30_000);
});
