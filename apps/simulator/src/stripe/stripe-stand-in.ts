import type { AddressInfo } from 'node:net';
import { fastify, type FastifyError, type FastifyInstance } from 'fastify';
import { Account } from './api/account.js';
import { ApiError, invalidRequest } from './api/errors.js';
import { IdempotencyKeys } from './api/idempotency.js';
import { addApiRoutes } from './api/routes.js';
import { addChallengePage } from './challenge-page.js';
import { addInvoicePages } from './invoice-pages.js';
import { customerEndpoints } from './resources/customers.js';
import { disputeEndpoints } from './resources/disputes.js';
import { eventEndpoints } from './resources/events.js';
import { invoiceItemEndpoints } from './resources/invoice-items.js';
import { invoiceEndpoints } from './resources/invoices.js';
import { paymentIntentEndpoints } from './resources/payment-intents.js';
import { paymentMethodEndpoints } from './resources/payment-methods.js';
import { refundEndpoints } from './resources/refunds.js';
import { setupIntentEndpoints } from './resources/setup-intents.js';
import { openDatabase } from './state/database.js';
import { type WebhookEndpoint, Webhooks } from './webhooks.js';

interface StripeStandInOptions {
  readonly host: string;
  /** 0 lets the system choose. */
  readonly port: number;
  readonly secretKey: string;
  readonly dataDir: string;
  readonly webhook: WebhookEndpoint;
  /** A fault of the stand-in's own, or an event that it gave up sending. */
  readonly onError: (error: Error) => void;
}

const ENDPOINTS = [
  ...customerEndpoints,
  ...paymentMethodEndpoints,
  ...setupIntentEndpoints,
  ...paymentIntentEndpoints,
  ...refundEndpoints,
  ...disputeEndpoints,
  ...invoiceEndpoints,
  ...invoiceItemEndpoints,
  ...eventEndpoints,
];

/**
 * The part of Stripe's API that Tollwire uses, for the official SDK to talk to. It is written from Stripe's
 * documentation and the SDK's types, and has never been compared with the real service.
 */
export class StripeStandIn {
  private constructor(
    readonly port: number,
    readonly stop: () => Promise<void>,
  ) {}

  static async start({
    host,
    port,
    secretKey,
    dataDir,
    webhook,
    onError,
  }: StripeStandInOptions): Promise<StripeStandIn> {
    const database = openDatabase(dataDir);
    const webhooks = new Webhooks(database, webhook, onError);
    const account = new Account(database, webhooks);
    const server = createServer(onError);
    addApiRoutes(server, { secretKey, account, keys: new IdempotencyKeys(database), endpoints: ENDPOINTS });
    addChallengePage(server, account);
    addInvoicePages(server, account);

    const stop = async (): Promise<void> => {
      await server.close();
      await webhooks.stop();
      if (database.isOpen) database.close();
    };
    try {
      await server.listen({ host, port });
    } catch (error) {
      await stop();
      throw error;
    }
    webhooks.start();
    return new StripeStandIn((server.server.address() as AddressInfo).port, stop);
  }
}

/** A server that reads forms, and gives every error in Stripe's envelope. */
function createServer(onError: (error: Error) => void): FastifyInstance {
  const server = fastify({ requestTimeout: 30_000, forceCloseConnections: true });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, body, done) =>
    done(null, body),
  );
  server.setNotFoundHandler(({ method, url }) => {
    throw invalidRequest(`The Stripe stand-in has no route ${method} ${url}.`, {}, 404);
  });
  server.setErrorHandler((error: FastifyError | ApiError, _, reply) => {
    const { status, body } = error instanceof ApiError ? error : translate(error);
    if (status >= 500) onError(error);
    return reply.status(status).send({ error: body });
  });
  return server;
}

function translate({ statusCode = 500, message }: FastifyError): ApiError {
  return statusCode < 500
    ? invalidRequest(message, {}, statusCode)
    : new ApiError(500, { type: 'api_error', message: 'The Stripe stand-in failed. Its log has the cause.' });
}
