import { createMemoryBoard } from './board.js';
import type { FeedEntry } from './entry.js';
import { type FeedHeader, type FeedMessage, type FeedPage, type FeedStore, PAGE_SIZE } from './store.js';

/** The feed of a process that holds both servers. */
export function createMemoryStore(): FeedStore {
  let header: FeedHeader | undefined;
  let messages: FeedMessage[] = [];
  let lastId = 0;

  async function add(epoch: string, entries: readonly FeedEntry[], complete: boolean): Promise<boolean> {
    if (header?.epoch !== epoch) return false;
    messages.push({ id: String(++lastId), entries: [...entries], complete });
    return true;
  }

  return {
    handover: 0,
    board: createMemoryBoard(),
    async read(after: string | undefined, count: number = PAGE_SIZE): Promise<FeedPage> {
      const start = after === undefined ? 0 : messages.findLastIndex(({ id }) => Number(id) <= Number(after)) + 1;
      const page = messages.slice(start, start + count);
      return { server: 'in-process', primary: true, header, messages: page, reachedEnd: page.length < count };
    },
    async begin(next: FeedHeader): Promise<void> {
      header = next;
      messages = [];
    },
    append: (epoch, entries) => add(epoch, entries, false),
    complete: (epoch) => add(epoch, [], true),
    async remove(epoch: string, ids: readonly string[]): Promise<boolean> {
      if (header?.epoch !== epoch) return false;
      const gone = new Set(ids);
      messages = messages.filter(({ id }) => !gone.has(id));
      return true;
    },
    reconnect: () => {},
  };
}
