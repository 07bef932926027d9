// A simulated week of two receivers with faults, and the memory held after each day. Fails if that grows.
import { SECONDS_PER_DAY } from '../src/model/units';
import { protocols } from '../src/protocols/registry';
import { heldBytes } from '../test/support/heap.cjs';
import { ROUND, Soak } from '../test/support/soak';
import { printTarget } from './support/table';

/** Under a byte for each epoch after the first day. */
const MOST_GROWTH = 500_000;

// Damage can look like another protocol's frame on any day, and its tables would then load and pass for growth.
Object.values(protocols);

const soak = new Soak(['tsip', 'nmea']);
const held: number[] = [];
for (let day = 1; day <= 7; day++) {
  soak.run(Math.ceil((day * SECONDS_PER_DAY - soak.epochs) / ROUND));
  held.push(heldBytes());
  console.log(`day ${day}: ${soak.epochs} epochs, ${Math.round(held[day - 1] / 1000)} kB held`);
}
const growth = held[6] - held[0];
console.log(`growth after the first day: ${Math.round(growth / 1000)} kB`, soak.seen);
printTarget(`under ${MOST_GROWTH / 1000} kB of growth`, growth < MOST_GROWTH);
