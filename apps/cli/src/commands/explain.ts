import { METHODS } from 'node:http';
import { isIP } from 'node:net';
import type { TraceNode } from '@gatehouse/access';
import { type Config, loadConfig } from '@gatehouse/config';
import { type Explained, explainRequest, inspectToken, madeUpCaller, type Question } from '@gatehouse/gateway';
import { bearerToken } from '@gatehouse/tokens';
import { printable } from '../admin/printable.js';
import { CommandError } from '../command-error.js';
import { openFeedStore } from '../feed-store.js';
import { type GlobalOptions, report } from '../options.js';
import { readSecret } from '../secret-input.js';
import { readStoredRules } from '../stored-rules.js';

interface ExplainOptions extends GlobalOptions {
  token?: string;
  authority?: string[];
  scope?: string[];
  user?: string;
  address: string;
}

export async function explain(methodName: string, path: string, options: ExplainOptions): Promise<void> {
  const method = methodName.toUpperCase();
  if (!METHODS.includes(method))
    throw new CommandError(`${methodName} is not an HTTP method. Write, say: explain GET /orders`);
  if (!path.startsWith('/')) throw new CommandError('The path must start with "/".');
  if (isIP(options.address) === 0) throw new CommandError('--address must be an IP address.');
  const config = loadConfig(options.config);
  const { token, notes } = await callerOf(config, options);

  const question = { method, path, address: options.address, token };
  let explained = explainRequest(config, [], question);
  if (explained.decision?.settled === false) {
    const stored = await readStoredRules(config, options);
    if (typeof stored === 'string') notes.push(`The stored rules were NOT checked: ${stored}`);
    else explained = explainRequest(config, stored, question);
  }
  const { refusal, route, decision } = explained;
  const summary = { allowed: !refusal, ...refusal, route: route?.prefix, notes };
  const { rule, reading, variables, failed, trace } = decision ?? {};
  report(options, { ...summary, rule, reading, variables, failed, trace }, () =>
    [...describe(`${method} ${path}`, explained), ...notes.map((note) => `Note:    ${note}`)].map(printable).join('\n'),
  );
  process.exitCode = refusal ? 1 : 0;
}

async function callerOf(
  config: Config,
  options: ExplainOptions,
): Promise<{ token: Question['token']; notes: string[] }> {
  const { user: userName = '(unnamed)', authority: authorities = [], scope: scopes = [] } = options;
  const madeUp = (options.authority ?? options.scope ?? options.user) !== undefined;
  if (options.token === undefined)
    return {
      token: (route) => (madeUp ? madeUpCaller(route, { userName, authorities, scopes }) : undefined),
      notes: [],
    };
  if (madeUp) throw new CommandError('Give either --token, or --authority, --scope and --user.');
  const text = options.token === '-' ? await readSecret('token') : options.token;
  const { store, close } = openFeedStore(config);
  const { checked, notes } = await inspectToken(
    config,
    bearerToken(text) ?? text,
    config.redis ? store : undefined,
  ).finally(close);
  return { token: () => checked, notes };
}

function describe(request: string, { refusal, route, decision }: Explained): string[] {
  const lines = [
    refusal ? `DENY ${request}: ${refusal.status} ${refusal.code}. ${refusal.description}` : `ALLOW ${request}`,
  ];
  if (route)
    lines.push(`Route:   ${route.prefix}${route.audience === undefined ? '' : ` (audience ${route.audience})`}`);
  if (!decision) return lines;
  const { rule, reading, variables, failed, trace } = decision;
  const matched = `${rule.methods?.join(',') || 'any method'} ${rule.path} at ${rule.origin}`;
  lines.push(`Rule:    ${rule.origin === 'otherwise' ? 'none matches, so gateway.otherwise decides' : matched}`);
  if (reading !== undefined) lines.push(`Matched: ${reading}`);
  for (const [name, value] of Object.entries(variables)) lines.push(`Where:   #${name} = ${JSON.stringify(value)}`);
  lines.push(...traceLines(trace, '').map((line, index) => (index === 0 ? 'Access:  ' : '         ') + line));
  return [...lines, ...failed.map((part) => `Failed:  ${part}`)];
}

function traceLines({ text, value, note, children }: TraceNode, indent: string): string[] {
  const line = `${indent}${text} is ${value}${note === undefined ? '' : ` (${note})`}`;
  return [line, ...children.flatMap((child) => traceLines(child, `${indent}  `))];
}
