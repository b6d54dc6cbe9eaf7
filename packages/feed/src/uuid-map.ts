/** The four 32-bit words of a UUID. */
export type Uuid = Readonly<Int32Array>;

const DIGITS = Int8Array.from({ length: 128 }, (_, code) => '0123456789abcdef'.indexOf(String.fromCharCode(code)));
const words = new Int32Array(4);

/** Undefined unless the text is a UUID in lower case, so that no two texts give the same. Good until the next call. */
export function readUuid(text: string): Uuid | undefined {
  if (text.length !== 36) return undefined;
  for (let at = 0, digits = 0, word = 0; at < 36; at++) {
    const code = text.charCodeAt(at);
    if (at === 8 || at === 13 || at === 18 || at === 23) {
      if (code !== 0x2d) return undefined;
      continue;
    }
    const digit = DIGITS[code] ?? -1;
    if (digit < 0) return undefined;
    word = (word << 4) | digit;
    words[digits++ >> 3] = word;
  }
  return words;
}

const SMALLEST = 16;
const FULLEST = 0.75;

/**
 * A hash table with linear probing. It takes a third of the memory of a `Map` with text keys, and spares the garbage
 * collector a string for each.
 */
export class UuidMap<Value extends object> {
  size = 0;
  private keys = new Int32Array(4 * SMALLEST);
  private values = new Array<Value | undefined>(SMALLEST);
  private swept = 0;

  get(id: Uuid): Value | undefined {
    return this.values[this.find(id, 0)];
  }

  set(id: Uuid, value: Value): void {
    if (this.size >= FULLEST * this.values.length) this.resize();
    const slot = this.find(id, 0);
    if (!this.values[slot]) this.size++;
    this.fill(slot, id, 0, value);
  }

  /** Looks at the next `count` entries, or up to the last, and deletes those that are `done`. */
  sweep(count: number, done: (value: Value) => boolean): void {
    for (let seen = 0; seen < count && this.swept < this.values.length; ) {
      const value = this.values[this.swept];
      if (value) seen++;
      // Another entry may move into its place.
      if (value && done(value)) this.vacate(this.swept);
      else this.swept++;
    }
    if (this.swept < this.values.length) return;
    this.swept = 0;
    if (this.values.length > 8 * (this.size + SMALLEST)) this.resize();
  }

  /** Where the search begins for the key at `from` in `source`. */
  private home(source: Uuid, from: number): number {
    let hash = 0;
    for (let at = from; at < from + 4; at++) {
      hash = Math.imul(hash ^ (source[at] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return (hash >>> 1) % this.values.length;
  }

  /** The slot that holds that key, or else the empty one that would. */
  private find(source: Uuid, from: number): number {
    const { keys, values } = this;
    let slot = this.home(source, from);
    while (values[slot]) {
      let same = 0;
      while (same < 4 && keys[4 * slot + same] === source[from + same]) same++;
      if (same === 4) break;
      slot = (slot + 1) % values.length;
    }
    return slot;
  }

  private fill(slot: number, source: Uuid, from: number, value: Value | undefined): void {
    for (let word = 0; word < 4; word++) this.keys[4 * slot + word] = source[from + word] as number;
    this.values[slot] = value;
  }

  /** A gap would end the search for the entries behind it, so each of those is placed anew. */
  private vacate(slot: number): void {
    const { keys, values } = this;
    values[slot] = undefined;
    this.size--;
    for (let next = (slot + 1) % values.length; values[next]; next = (next + 1) % values.length) {
      const value = values[next];
      values[next] = undefined;
      this.fill(this.find(keys, 4 * next), keys, 4 * next, value);
    }
  }

  /** To half full. */
  private resize(): void {
    const { keys, values } = this;
    const slots = 2 * this.size + SMALLEST;
    this.keys = new Int32Array(4 * slots);
    this.values = new Array(slots);
    this.swept = 0;
    for (let old = 0; old < values.length; old++) {
      if (values[old]) this.fill(this.find(keys, 4 * old), keys, 4 * old, values[old]);
    }
  }
}
