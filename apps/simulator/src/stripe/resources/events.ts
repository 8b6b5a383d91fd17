import { z } from 'zod';
import { endpoint } from '../api/endpoint.js';
import { listOf, pagination, text, timeRange } from '../api/params.js';

const types = listOf(text).pipe(z.array(z.string()).max(20, 'at most 20 types can be named'));

export const eventEndpoints = [
  endpoint(
    'GET',
    '/v1/events',
    { ...pagination, created: timeRange.optional(), types: types.optional() },
    ({ objects }, query) => objects.list('event', '/v1/events', query),
  ),
];
