import type { TimeServerSnapshot } from './server';

const OUTPUTS = ['ntp', 'sock', 'shm'] as const;
type OutputName = (typeof OUTPUTS)[number];

/** Faults with words of their own. Any other shows the system's text. */
const OWN_FAULTS: Record<OutputName, string[]> = {
  ntp: ['port-busy', 'privileged-port', 'no-such-address'],
  sock: ['no-reader', 'no-permission', 'not-read'],
  shm: ['no-reader', 'no-permission', 'not-read'],
};
const SHARED_FAULTS = ['no-koffi', 'not-linux', 'helper-stopped'];

function faultKey(output: OutputName, code: string): string {
  if (OWN_FAULTS[output].includes(code)) return `${output}.${code}`;
  return SHARED_FAULTS.includes(code) ? code : 'failed';
}

/** Each output's fault, as its key under `fault` and `advice` in the node's words, and the values that those take. */
export function faultsOf(snapshot: TimeServerSnapshot): { key: string; values: Record<string, string | number> }[] {
  const { ntp, sock, shm } = snapshot;
  const places = { address: ntp?.address ?? '', port: ntp?.port ?? '', path: sock?.path ?? '', unit: shm?.unit ?? '' };
  return OUTPUTS.flatMap((name) => {
    const fault = snapshot[name]?.fault;
    if (!fault) return [];
    return {
      key: faultKey(name, fault.code),
      values: { ...places, output: name.toUpperCase(), detail: fault.message },
    };
  });
}
