import { isIP } from 'node:net';
import { AccessSyntaxError } from './errors.js';

/** Eight 16-bit groups. IPv4 is held in its IPv4-mapped form, so that both spellings compare equal. */
type Groups = readonly number[];

interface Range {
  groups: Groups;
  bits: number;
}

const MAPPED: Range = { groups: [0, 0, 0, 0, 0, 0xffff, 0, 0], bits: 96 };

/** Tests addresses against CIDR ranges and bare addresses. What is not an address matches nothing. */
export function createAddressMatcher(cidrs: readonly string[]): (address: string | undefined) => boolean {
  const ranges = cidrs.map(parseRange);
  // Kept apart so that `::/0` does not take in IPv4 by way of the mapped block.
  const ipv4 = ranges.filter((range) => range.bits >= MAPPED.bits && contains(MAPPED, range.groups));
  const ipv6 = ranges.filter((range) => !ipv4.includes(range));

  return (address: string | undefined): boolean => {
    const groups = address === undefined || ranges.length === 0 ? undefined : parseAddress(address);
    if (groups === undefined) return false;
    return (contains(MAPPED, groups) ? ipv4 : ipv6).some((range) => contains(range, groups));
  };
}

function parseRange(cidr: string): Range {
  const [address = '', length, ...extra] = cidr.split('/');
  const groups = parseAddress(address);
  if (groups === undefined || extra.length > 0) {
    throw new AccessSyntaxError(`'${cidr}' is not an IP address or a range such as 10.0.0.0/8`);
  }
  if (length === undefined) return { groups, bits: 128 };

  const width = isIP(address) === 4 ? 32 : 128;
  if (!/^\d{1,3}$/.test(length) || Number(length) > width) {
    throw new AccessSyntaxError(`the prefix length in '${cidr}' must be a number from 0 to ${width}`);
  }
  return { groups, bits: 128 - width + Number(length) };
}

function parseAddress(address: string): Groups | undefined {
  const family = isIP(address);
  if (family === 0) return undefined;
  if (family === 4) return [0, 0, 0, 0, 0, 0xffff, ...parseDotted(address)];

  const [head = [], tail = []] = address.replace(/%.*/, '').split('::').map(parseGroups);
  return [...head, ...new Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

function parseGroups(text: string): Groups {
  if (text === '') return [];
  return text.split(':').flatMap((group) => (group.includes('.') ? parseDotted(group) : Number.parseInt(group, 16)));
}

function parseDotted(text: string): Groups {
  const [a = 0, b = 0, c = 0, d = 0] = text.split('.').map(Number);
  return [a * 256 + b, c * 256 + d];
}

function contains(range: Range, groups: Groups): boolean {
  return range.groups.every((group, index) => {
    const ignoredBits = Math.min(16, Math.max(0, 16 * (index + 1) - range.bits));
    return (group ^ (groups[index] ?? 0)) >> ignoredBits === 0;
  });
}
