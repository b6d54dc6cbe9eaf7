import type { EnvelopeConfig } from '@gatehouse/config';
import { wrapAnswer, wrapRefusal, wrapTokens } from '@gatehouse/spring';
import type { FastifyReply } from 'fastify';

/** For an `onSend` hook: the JSON that was about to be sent, in the envelope. */
export function inEnvelope(envelope: EnvelopeConfig, reply: FastifyReply, payload: unknown, tokens: boolean): string {
  const data = payload ? JSON.parse(String(payload)) : null;
  void reply.type('application/json; charset=utf-8');
  if (reply.statusCode >= 400) {
    const { status, body } = wrapRefusal(envelope, reply.statusCode, data);
    void reply.code(status);
    return body;
  }
  void reply.code(200);
  return tokens ? wrapTokens(envelope, data) : wrapAnswer(envelope, data);
}
