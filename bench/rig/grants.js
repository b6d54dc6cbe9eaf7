import { startGatehouse } from './servers.js';
import { takeTurn } from './turn.js';
import { httpRequest } from './wrk.js';

export function tokenRequest(client, form) {
  const headers = {
    Authorization: `Basic ${Buffer.from(client.join(':')).toString('base64')}`,
    'Content-Type': 'application/x-www-form-urlencoded',
  };
  return httpRequest('POST', '/oauth/token', headers, String(new URLSearchParams(form)));
}

export function issuerTurn(options, config, loads, bin) {
  return takeTurn(options, startGatehouse('auth', config, { profile: options.profile && !bin, bin }), loads);
}
