import type { Balancer } from './balancer.js';
import type { Upstream } from './upstream.js';

/** The request never left, or its connection broke before any answer, or the answer was late or unusable. */
export type Failure = 'unsent' | 'broken' | 'unanswered';

/** Chooses the upstreams that one request visits, and tells the balancer how they did. */
export class Itinerary {
  private readonly tried: Upstream[] = [];
  private resent = false;
  /** Why none of the route's own upstreams was asked, if none was. */
  obstacle: string | undefined;

  /** `repeatable` says whether the request may be sent to a second upstream after it may have reached a first. */
  constructor(
    private readonly balancer: Balancer,
    private readonly repeatable: boolean,
  ) {}

  first(): Upstream | undefined {
    const { balancer } = this;
    const admitted = balancer.admits();
    const upstream = admitted ? balancer.pick(this.tried) : undefined;
    if (!upstream) this.obstacle = admitted ? 'every upstream fails its health check' : 'the circuit is open';
    return upstream ?? balancer.fallback;
  }

  after(upstream: Upstream, failure: Failure): Upstream | undefined {
    const { balancer } = this;
    if (upstream === balancer.fallback) return undefined;
    balancer.note(upstream, failure === 'unsent' ? 'unreachable' : 'failed');
    this.tried.push(upstream);
    const next = this.retry(upstream, failure);
    if (next) return next;
    balancer.conclude(true);
    return failure === 'unsent' || this.repeatable ? balancer.fallback : undefined;
  }

  answered(upstream: Upstream, status: number): void {
    const { balancer } = this;
    if (upstream === balancer.fallback) return;
    balancer.note(upstream, 'answered');
    balancer.conclude(status >= 502 && status <= 504);
  }

  private retry(upstream: Upstream, failure: Failure): Upstream | undefined {
    if (failure === 'unsent') return this.balancer.pick(this.tried);
    if (failure === 'unanswered' || !this.repeatable || this.resent) return undefined;
    this.resent = true;
    // The same upstream again, if there is no other: it may only have closed an idle connection.
    return this.balancer.pick(this.tried) ?? upstream;
  }
}
