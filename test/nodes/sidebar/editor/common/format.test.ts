import assert from 'node:assert/strict';
import {
  coordinate,
  distance,
  duration,
  fixed,
  scientific,
  splitUtc,
} from '../../../../../nodes/sidebar/editor/common/format';

describe("the sidebar's figures", () => {
  it('give a duration in the unit that suits it', () => {
    const texts = [0, 4.2e-8, -1.234e-6, 0.0009999, 59, 600, 631_152_000].map((seconds) => duration(seconds));
    assert.deepEqual(texts, ['0 s', '42 ns', '−1.23 µs', '1 ms', '59 s', '10 min', '20 yr']);
  });

  it('keep zero apart from unknown, and give it no sign', () => {
    assert.deepEqual(
      [null, 0, -0.01, -2].map((value) => fixed(value, 1, ' m')),
      [null, '0.0 m', '0.0 m', '−2.0 m'],
    );
  });

  it('write distances, coordinates and powers of ten', () => {
    assert.deepEqual([0.1 + 0.2, 999.9, 12_345].map(distance), ['0.3 m', '1 km', '12.3 km']);
    assert.equal(coordinate(-33.5, 'N', 'S'), '33.5000000° S');
    assert.deepEqual([1e-10, 2.54e-7].map(scientific), ['10⁻¹⁰', '2.5×10⁻⁷']);
  });

  it('show a leap second', () => {
    assert.deepEqual(splitUtc('2016-12-31T23:59:60.000Z'), { date: '2016-12-31', clock: '23:59:60' });
    assert.equal(splitUtc(null), null);
  });
});
