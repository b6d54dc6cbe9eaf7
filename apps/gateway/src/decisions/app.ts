import type { IncomingMessage, ServerResponse } from 'node:http';
import { accessLogOf, createGathering } from '@gatehouse/http';
import fastify, { type FastifyInstance } from 'fastify';
import { admit } from '../admission/admit.js';
import { SESSION_PATHS } from '../admission/sessions.js';
import type { LiveRoute } from '../admission/table.js';
import { answerWith, conclude, refuse } from '../answer.js';
import type { Parts } from '../app.js';
import { bodyLength, createExchange, type Exchange } from '../exchange.js';
import { createListener, FASTIFY_OPTIONS } from '../listener.js';
import type { Refusal } from '../refusals.js';
import { headProblem } from '../traffic/limits.js';
import { report } from '../traffic/report.js';
import { allowance, shapeForProxies } from './answers.js';
import { askerProblem } from './askers.js';
import { askAboutItself, readQuestion, restate } from './question.js';

/** Caddy adds the client's query. */
const DECIDE = /^\/decide(\?|$)/;

const ELSEWHERE: Refusal = { code: 'no_route', description: 'This listener serves only /decide.' };
const PASS_IT_ON: Refusal = {
  code: 'no_route',
  description: 'The proxy has to pass /.gatehouse/ on to the gateway, instead of asking about it.',
};
const FAILED: Refusal = { code: 'internal_error', description: 'The decision failed. The cause is in the log.' };

/**
 * What `gateway.decisionListen` serves. A yes sends the request on to a service, so what the main listener answers by
 * itself, which is health checks and preflights, goes by the rules here.
 */
export function createDecisionApp(parts: Parts): FastifyInstance {
  const { checks, sessions, watch, refusals, log, metrics, tracing } = parts;
  const shape = shapeForProxies(parts.shapeRefusal);
  const accessLog = accessLogOf(log);
  const gathered = createGathering();

  function open(request: IncomingMessage, response: ServerResponse, asked: boolean): [Exchange, Refusal?] {
    const table = parts.table();
    const passedOn = sessions && SESSION_PATHS.test(request.url ?? '');
    if (passedOn) askAboutItself(request);
    const served = passedOn || asked;
    const misplaced = served ? askerProblem(table, request.socket.remoteAddress) : ELSEWHERE;
    const question = misplaced ?? readQuestion(request, table.resolveOrigin);
    if ('code' in question) {
      // Nothing that it says of the client is believed.
      request.headers['x-forwarded-for'] = request.headers.forwarded = undefined;
      return [createExchange(request, response, table, false, shape), question];
    }
    restate(request, question);
    return [createExchange(request, response, table, question.webSocket, shape, question.origin)];
  }

  async function decide(exchange: Exchange, early: Refusal | undefined, asked: boolean): Promise<void> {
    // A proxy may announce the client's body and not send it, and its next question would be read in that place.
    if (bodyLength(exchange) !== 0) exchange.response.shouldKeepAlive = false;
    const problem = early ?? watch.overload(exchange) ?? headProblem(exchange);
    await gathered();
    const own = problem ? undefined : sessions?.serve(exchange);
    if (own) {
      const outcome = await own;
      // A proxy would take a 200 for a yes, and pass the request to a service.
      if (!asked || !('status' in outcome) || outcome.status >= 300) return conclude(exchange, outcome);
      const cleared = outcome.headers['set-cookie'];
      return conclude(
        exchange,
        cleared ? { ...outcome, status: 303, headers: { ...outcome.headers, location: '/' } } : PASS_IT_ON,
      );
    }
    const refusal = problem ?? (asked ? await admit(exchange, checks) : ELSEWHERE);
    if (refusal) refuse(exchange, refusal, sessions?.signIn(exchange, refusal));
    else answerWith(exchange, 200, allowance(exchange, exchange.route as LiveRoute), '');
  }

  function finish(exchange: Exchange): void {
    refusals.note(exchange);
    report(exchange, accessLog, metrics, true);
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const asked = DECIDE.test(request.url ?? '');
    const [exchange, early] = open(request, response, asked);
    exchange.span = tracing?.begin(request);
    watch.add(exchange, finish);
    decide(exchange, early, asked).catch((err: unknown) => {
      log.error({ err, requestId: exchange.id }, 'A decision failed');
      refuse(exchange, FAILED);
    });
  }

  return fastify({
    // No HTTP/2, on which a gRPC call's refusal would have the status 200.
    serverFactory: () => createListener({ ...parts.table().settings, tls: undefined }, log, handle),
    ...FASTIFY_OPTIONS,
  });
}
