import t from 'tap';
import { createOriginReader, networkOf } from '../dist/index.js';

const read = createOriginReader(['10.0.0.0/8', 'fd00::/8']);
const from = (remoteAddress, headers) => read({ socket: { remoteAddress }, headers: { host: 'gw', ...headers } });

const CLIENTS = {
  'x-forwarded-for': [
    ['192.0.2.1', '192.0.2.1'],
    ['192.0.2.1:4711', '192.0.2.1'],
    ['::ffff:192.0.2.1', '192.0.2.1'],
    ['[2001:db8::1]:4711', '2001:db8::1'],
    ['198.51.100.9, 192.0.2.1, fd00::2,10.0.0.2', '192.0.2.1'],
    ['10.0.0.3, ', 'unknown'],
    ['10.0.0.3, 10.0.0.2', '10.0.0.3'],
    ['10.0.0.3, nonsense', 'unknown'],
  ],
  forwarded: [
    ['for=192.0.2.1;proto=http;by=203.0.113.43', '192.0.2.1'],
    ['For="[2001:db8:cafe::17]:4711"', '2001:db8:cafe::17'],
    ['for="192.0.2.1:_port"', '192.0.2.1'],
    ['for="[2001:db8::1]:_p-1.a"', '2001:db8::1'],
    ['for=192.0.2.1, for=10.0.0.2,', '192.0.2.1'],
    ['for="10.0.0.3, for=192.0.2.1', '192.0.2.1'],
    ['for=10.0.0.3, for=_hidden', 'unknown'],
    ['for=10.0.0.3, proto=https', 'unknown'],
  ],
};

for (const [header, cases] of Object.entries(CLIENTS)) {
  t.test(`the client in ${header}`, async (t) => {
    for (const [value, client] of cases) {
      t.equal(from('10.0.0.1', { [header]: value }).address, client, value);
      t.equal(from('203.0.113.5', { [header]: value }).address, '203.0.113.5', 'but not from a stranger');
    }
  });
}

t.test('a proxy that speaks for itself is the client', async (t) => {
  t.hasStrict(from('::ffff:10.0.0.1'), { address: '10.0.0.1', chain: ['10.0.0.1'], proto: 'http', host: 'gw' });
});

t.test('scheme and host come from the outermost element that a trusted proxy wrote', async (t) => {
  const forwarded =
    'for=10.0.0.9;host=made.up, for=192.0.2.1;proto=HTTPS;host="api.example:8443", for=10.0.0.2;host=lb';
  t.hasStrict(from('10.0.0.1', { forwarded }), { proto: 'https', host: 'api.example:8443' });
  t.equal(from('10.0.0.1', { forwarded: 'for=10.0.0.9;host=made.up, proto=https' }).host, 'gw');
  t.equal(from('10.0.0.1', { 'x-forwarded-host': 'a";for=b' }).host, 'gw', 'what is no host name is ignored');
});

t.test('one caller is an IPv4 address or an IPv6 /64', async (t) => {
  t.equal(networkOf('192.0.2.1'), '192.0.2.1');
  for (const address of ['2001:db8::1', '2001:0DB8:0:0:ffff::', '2001:db8:0:0:1:2:3:4']) {
    t.equal(networkOf(address), '2001:db8:0:0::/64', address);
  }
  t.equal(networkOf('2001:db8::1:2:3:4:5'), '2001:db8:0:1::/64');
});
