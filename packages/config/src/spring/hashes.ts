type Digest = 'md4' | 'md5' | 'sha1' | 'sha256';

interface Salted {
  salt: Buffer;
  expected: Buffer;
}

/** A value of Spring Security's DelegatingPasswordEncoder, taken apart. */
export type SpringHash =
  | { kind: 'plain'; text: string }
  | { kind: 'bcrypt'; cost: number }
  | ({ kind: 'digest'; digest: Digest } & Salted)
  | ({ kind: 'standard' } & Salted)
  | ({ kind: 'pbkdf2'; digest: Digest; iterations: number } & Salted)
  | ({ kind: 'scrypt'; N: number; r: number; p: number } & Salted)
  | ({ kind: 'argon2'; type: 'd' | 'i' | 'id'; memory: number; iterations: number; lanes: number } & Salted);

type Parse = (value: string) => SpringHash | undefined;

/** Every guess at a password takes this much in a worker thread. Spring's defaults take at most 64 MiB. */
export const MAX_HASH_MEMORY = 256 * 1024 * 1024;

/** Our own id for the hex MD5 of a password and a salt that had a column of its own: `<salt in hex>$<digest>`. */
export const SALTED_MD5 = '{md5+salt}';

const hex = (text: string): Buffer => Buffer.from(text, 'hex');
const base64 = (text: string): Buffer => Buffer.from(text, 'base64');

const bcrypt: Parse = (value) => {
  const cost = /^\$2[aby]\$(0[4-9]|[12]\d|3[01])\$[./A-Za-z0-9]{53}$/.exec(value)?.[1];
  return cost === undefined ? undefined : { kind: 'bcrypt', cost: Number(cost) };
};

/** The salt and then 32 bytes, in hex. */
function saltFirst(value: string, saltBytes: number): Salted | undefined {
  if (value.length !== 2 * (saltBytes + 32) || !/^[\da-f]+$/i.test(value)) return undefined;
  return { salt: hex(value).subarray(0, saltBytes), expected: hex(value).subarray(saltBytes) };
}

const standard: Parse = (value) => {
  const parts = saltFirst(value, 8);
  return parts && { kind: 'standard', ...parts };
};

function pbkdf2(saltBytes: number, iterations: number, digest: Digest): Parse {
  return (value) => {
    const parts = saltFirst(value, saltBytes);
    return parts && { kind: 'pbkdf2', digest, iterations, ...parts };
  };
}

/** The braces are part of the salt. */
function messageDigest(digest: Digest, bytes: number): Parse {
  return (value) => {
    const [, salt = '', sum = ''] = /^(\{[^}\0]*\})?([\da-f]+)$/.exec(value) ?? [];
    if (sum.length !== 2 * bytes) return undefined;
    return { kind: 'digest', digest, salt: Buffer.from(salt), expected: hex(sum) };
  };
}

const saltedMd5: Parse = (value) => {
  const [, salt = '', sum] = /^((?:[\da-f]{2})*)\$([\da-f]{32})$/i.exec(value) ?? [];
  return sum === undefined ? undefined : { kind: 'digest', digest: 'md5', salt: hex(salt), expected: hex(sum) };
};

const ldap: Parse = (value) => {
  if (!value.startsWith('{')) return { kind: 'plain', text: value };
  const [, label = '', encoded = ''] = /^\{(S?SHA|s?sha)\}([A-Za-z\d+/]+={0,2})$/.exec(value) ?? [];
  const bytes = base64(encoded);
  if (label.length === 3 ? bytes.length !== 20 : bytes.length < 20) return undefined;
  return { kind: 'digest', digest: 'sha1', salt: bytes.subarray(20), expected: bytes.subarray(0, 20) };
};

const scrypt: Parse = (value) => {
  const [, packed = '0', salt = '', key = ''] =
    /^\$([\da-f]{5,6})\$([A-Za-z\d+/]+={0,2})\$([A-Za-z\d+/]{22,}={0,2})$/.exec(value) ?? [];
  const bits = Number.parseInt(packed, 16);
  const [N, r, p] = [2 ** (bits >> 16), (bits >> 8) & 0xff, bits & 0xff];
  // RFC 7914 §2 bounds N by r.
  if (N < 2 || N >= 2 ** (16 * r) || p < 1 || 128 * N * r > MAX_HASH_MEMORY) return undefined;
  return { kind: 'scrypt', N, r, p, salt: base64(salt), expected: base64(key) };
};

const ARGON2 = /^\$argon2(id|i|d)\$v=19\$m=(\d+),t=([1-9]\d?),p=([1-9]\d?)\$([A-Za-z\d+/]{11,})\$([A-Za-z\d+/]{22,})$/;

const argon2: Parse = (value) => {
  const [, type, m, t, p, salt = '', key = ''] = ARGON2.exec(value) ?? [];
  const [memory, iterations, lanes] = [Number(m), Number(t), Number(p)];
  if (!(memory >= 8 * lanes && memory * 1024 <= MAX_HASH_MEMORY)) return undefined;
  const parts = { salt: base64(salt), expected: base64(key) };
  return { kind: 'argon2', type: type as 'd' | 'i' | 'id', memory, iterations, lanes, ...parts };
};

/** The ids and parameters of Spring Security's PasswordEncoderFactories. */
const FORMATS = new Map<string, Parse>([
  ['{bcrypt}', bcrypt],
  ['{noop}', (text) => ({ kind: 'plain', text })],
  ['{pbkdf2}', pbkdf2(8, 185_000, 'sha1')],
  ['{pbkdf2@SpringSecurity_v5_8}', pbkdf2(16, 310_000, 'sha256')],
  ['{scrypt}', scrypt],
  ['{scrypt@SpringSecurity_v5_8}', scrypt],
  ['{argon2}', argon2],
  ['{argon2@SpringSecurity_v5_8}', argon2],
  ['{sha256}', standard],
  ['{MD4}', messageDigest('md4', 16)],
  ['{MD5}', messageDigest('md5', 16)],
  ['{SHA-1}', messageDigest('sha1', 20)],
  ['{SHA-256}', messageDigest('sha256', 32)],
  ['{ldap}', ldap],
  [SALTED_MD5, saltedMd5],
]);

export const SPRING_HASH_IDS: readonly string[] = [...FORMATS.keys()].filter((id) => id !== SALTED_MD5);

/** The parts of `{id}value` or of bare bcrypt, or why it has none. The reason never quotes the value. */
export function parseSpringHash(stored: string): SpringHash | string {
  const id = /^\{[^}]*\}/.exec(stored)?.[0];
  if (id === undefined) return bcrypt(stored) ?? 'is not bcrypt and has no {id}';
  const parse = FORMATS.get(id);
  if (!parse) return 'has an unknown {id}';
  return parse(stored.slice(id.length)) ?? `is not a well-formed ${id} value with supported parameters`;
}
