import { request as plain } from 'node:http';
import { request as secure } from 'node:https';
import { buffer } from 'node:stream/consumers';

/**
 * One request on a connection of its own. Unlike `fetch`, it sends the path and headers exactly as given.
 * `token` is a bearer token, `basic` is `[id, secret]`, and `form` and `json` are bodies.
 */
export function send(url, { method, headers = {}, token, basic, form, json, body, ...rest } = {}) {
  const [, origin, path] = /^(https?:\/\/[^/]+)(.*)$/s.exec(url);
  const payload = form ? String(new URLSearchParams(form)) : json === undefined ? body : JSON.stringify(json);
  const implied = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(basic && { authorization: `Basic ${Buffer.from(basic.join(':')).toString('base64')}` }),
    ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
    ...(json !== undefined && { 'content-type': 'application/json' }),
    ...(payload !== undefined && !headers['transfer-encoding'] && { 'content-length': Buffer.byteLength(payload) }),
  };
  const options = {
    path: path || '/',
    method: method ?? (payload === undefined ? 'GET' : 'POST'),
    headers: { ...implied, ...headers },
    agent: false,
    maxHeaderSize: 256 * 1024,
    ...rest,
  };
  return new Promise((resolve, reject) => {
    (origin.startsWith('https') ? secure : plain)(origin, options, (response) => {
      buffer(response).then((bytes) => resolve(answerOf(response, bytes)), reject);
    })
      .on('error', reject)
      .end(payload);
  });
}

function answerOf({ statusCode: status, headers, rawHeaders }, bytes) {
  const text = bytes.toString();
  const isJson = /json/.test(headers['content-type']) && !headers['content-encoding'] && text !== '';
  return { status, headers, rawHeaders, bytes, text, body: isJson ? JSON.parse(text) : undefined };
}
