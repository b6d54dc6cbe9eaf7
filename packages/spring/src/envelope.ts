import type { EnvelopeConfig } from '@gatehouse/config';

/** The refusal that either server would send. */
export interface RefusalBody {
  error: string;
  error_description: string;
  code?: string;
  reason?: string;
}

function wrap({ fields }: EnvelopeConfig, code: unknown, message: string, data: unknown): string {
  return JSON.stringify({ [fields.code]: code, [fields.message]: message, [fields.data]: data ?? null });
}

export function wrapAnswer(envelope: EnvelopeConfig, data: unknown): string {
  return wrap(envelope, envelope.success.code, envelope.success.message, data);
}

export function wrapTokens(envelope: EnvelopeConfig, answer: Record<string, unknown>): string {
  const { tokenData } = envelope;
  if (tokenData === undefined) return wrapAnswer(envelope, answer);
  const pick = (member: string): unknown => (member === 'prefix' ? 'Bearer ' : answer[member]);
  if (typeof tokenData === 'string') return wrapAnswer(envelope, pick(tokenData));
  return wrapAnswer(envelope, Object.fromEntries(Object.entries(tokenData).map(([name, ours]) => [name, pick(ours)])));
}

/** The code and the message each come from the most specific entry that has one. */
export function wrapRefusal(
  envelope: EnvelopeConfig,
  status: number,
  { reason, code, error, error_description: description }: RefusalBody,
): { status: number; body: string } {
  const entries = [reason, code, error, String(status), 'otherwise'].map((key) => envelope.refusals[key ?? '']);
  const ownCode = entries.find((entry) => entry?.code !== undefined)?.code;
  const ownMessage = entries.find((entry) => entry?.message !== undefined)?.message;
  return {
    status: envelope.alwaysOk ? 200 : status,
    body: wrap(envelope, ownCode ?? status, ownMessage ?? description, null),
  };
}
