import { readUuid, UuidMap } from './uuid-map.js';

/** A map by id. Nearly all ids are UUIDs, which are kept compactly. */
export class IdMap<Value extends object> {
  private readonly byUuid = new UuidMap<Value>();
  private readonly others = new Map<string, Value>();
  private sweeping: Iterator<[string, Value]> | undefined;

  get size(): number {
    return this.byUuid.size + this.others.size;
  }

  get(id: string): Value | undefined {
    const uuid = readUuid(id);
    return uuid ? this.byUuid.get(uuid) : this.others.get(id);
  }

  /** Keeps the value that is there, if that `stays`. */
  put(id: string, value: Value, stays: (known: Value, offered: Value) => boolean): void {
    const uuid = readUuid(id);
    const known = uuid ? this.byUuid.get(uuid) : this.others.get(id);
    if (known && stays(known, value)) return;
    if (uuid) this.byUuid.set(uuid, value);
    else this.others.set(id, value);
  }

  /** Looks at the next `count` UUIDs and as many other ids, and deletes those that are `done`. */
  sweep(count: number, done: (value: Value) => boolean): void {
    this.byUuid.sweep(count, done);
    for (let seen = 0; seen < count; seen++) {
      this.sweeping ??= this.others.entries();
      const next = this.sweeping.next();
      if (next.done) {
        this.sweeping = undefined;
        return;
      }
      if (done(next.value[1])) this.others.delete(next.value[0]);
    }
  }
}
