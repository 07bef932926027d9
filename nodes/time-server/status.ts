import type { Node, NodeAPI, NodeStatus } from 'node-red';
import { faultsOf } from './faults';
import type { TimeServerSnapshot } from './server';

/** Shows snapshots under a node, and logs what to do about each fault once, when it begins. */
export function statusDisplay(RED: Pick<NodeAPI, '_'>, node: Node): (snapshot: TimeServerSnapshot) => void {
  let shown = '';
  let advised: string[] = [];
  const say = (key: string, values: Record<string, string | number> = {}): string =>
    RED._(`gnss-time-server.${key}`, values);

  return (snapshot) => {
    const { state, ntp, sock, shm } = snapshot;
    const faults = faultsOf(snapshot).map(({ key, values }) => ({
      text: say(`fault.${key}`, values),
      advice: say(`advice.${key}`, values),
    }));
    const advice = faults.map((fault) => fault.advice);
    if (state === 'not-live' || state === 'stale') advice.push(say(`advice.${state}`));
    for (const text of advice) if (!advised.includes(text)) node.warn(text);
    advised = advice;

    const serving = state === 'locked' || state === 'holdover';
    const working = [
      ntp?.listening && say('status.ntp', { port: ntp.port, answered: ntp.answered }),
      serving && sock?.sent && !sock.fault && 'SOCK',
      serving && shm?.sent && !shm.fault && 'SHM',
    ];
    const parts = [...faults.map((fault) => fault.text), say(`state.${state}`), ...working];
    const status: NodeStatus = {
      fill: faults.length > 0 ? 'red' : state === 'locked' ? 'green' : state === 'waiting' ? 'grey' : 'yellow',
      shape: serving ? 'dot' : 'ring',
      text: parts.filter(Boolean).join(' · '),
    };
    if (!ntp && !sock && !shm) Object.assign(status, { fill: 'grey', shape: 'ring', text: say('status.off') });
    if (JSON.stringify(status) !== shown) node.status(status);
    shown = JSON.stringify(status);
  };
}
