import type { Node } from 'node-red';
import { monotonicNow } from '../../src/host/clock';
import type { Feed, LinkSummary, NodeSnapshot } from './feed-types';
import { readFleet } from './fleet-feed';
import type { Recordings } from './recordings';
import { runningLinks } from '../common/runtime/running-nodes';
import { runningClocks } from '../discipline/node';
import { runningServers } from '../time-server/node';
import type { Watches } from './watches';
import { zonesVersion } from './zones-feed';

export interface FeedQuery {
  link?: unknown;
  view?: unknown;
  /** The number of the last message that the caller has. */
  after?: unknown;
  /** For the Fleet view: one node's id, and the token of the names that the caller has. */
  node?: unknown;
  roster?: unknown;
}

function listLinks(recordings: Recordings): LinkSummary[] {
  const running = runningLinks.all.map(({ id, link }) => ({
    id,
    name: link.source,
    status: link.inUse || link.status.state === 'bad-settings' ? link.status : ('unused' as const),
  }));
  const removed = recordings.links
    .filter(({ id }) => !runningLinks.get(id))
    .map((link) => ({ ...link, status: 'removed' as const }));
  return [...running, ...removed].map((link) => ({ ...link, recording: recordings.summary(link.id) }));
}

/** A node that did not start is left out: its own status says why. */
async function snapshots<Snapshot>(
  nodes: (Node & { snapshot?(): Snapshot | Promise<Snapshot> })[],
): Promise<NodeSnapshot<Snapshot>[]> {
  const results = await Promise.allSettled(nodes.map(async (node) => node.snapshot?.()));
  return nodes.flatMap(({ id, name }, index) => {
    const result = results[index];
    return result?.status === 'fulfilled' && result.value ? [{ id, name: name ?? '', snapshot: result.value }] : [];
  });
}

/** All that the sidebar needs for one second of one view. */
export async function readFeed(query: FeedQuery, watches: Watches, recordings: Recordings): Promise<Feed> {
  const links = listLinks(recordings);
  const chosen =
    links.find(({ id }) => id === query.link) ?? links.find(({ status }) => typeof status === 'object') ?? links[0];
  const feed: Feed = {
    links,
    link: chosen ?? null,
    receiver: null,
    actions: 'not-connected',
    hasTimeNodes: runningClocks.all.length + runningServers.all.length > 0,
    clocks: [],
    servers: [],
    traffic: null,
    fleet: query.view === 'fleet' ? readFleet(query.node, query.roster, Date.now()) : null,
    zonesVersion: zonesVersion(),
  };
  const link = chosen && runningLinks.get(chosen.id)?.link;
  if (link) {
    const { receiver, traffic } = watches.renew(chosen.id);
    const now = monotonicNow();
    feed.receiver = receiver.view(link.source, link.status.state, now);
    feed.actions = link.actions;
    if (query.view === 'traffic') {
      feed.traffic = { ...traffic.read(Number(query.after), now), counts: link.counts ?? null };
    }
  }
  if (query.view === 'time') {
    [feed.clocks, feed.servers] = await Promise.all([snapshots(runningClocks.all), snapshots(runningServers.all)]);
  }
  return feed;
}
