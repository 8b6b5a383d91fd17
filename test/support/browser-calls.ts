import type { Client } from './client.js';

export const browser = (identity: string) => ({ transport: 'webrtc', identity });

/** Places a call, and gives it with the `access` of each participant. */
export async function convene(
  client: Client,
  ...participants: object[]
): Promise<{ id: string; access: any[] }> {
  const call = await client.post('/v1/calls', { participants });
  return { id: call.id, access: call.participants.map(({ access }: any) => access) };
}
