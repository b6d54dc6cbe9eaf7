export interface Roster<T> {
  /** Returns a function that takes the member off again, and says whether it was still on. */
  add(member: T): () => boolean;
  members(): T[];
  size(): number;
}

/**
 * A Set would do, but the tables that it outgrows keep their members alive until a full collection. With a new member
 * for each request, that moved every request into the old generation.
 */
export function createRoster<T>(): Roster<T> {
  const places: Array<T | undefined> = [];
  const free: number[] = [];
  return {
    add(member: T): () => boolean {
      const at = free.pop() ?? places.length;
      places[at] = member;
      return () => {
        if (places[at] !== member) return false;
        places[at] = undefined;
        free.push(at);
        return true;
      };
    },
    members: () => places.filter((member) => member !== undefined),
    size: () => places.length - free.length,
  };
}
