import type { Descriptor } from '../definition';

export const descriptor = {
  name: 'ubx',
  label: 'UBX',
  title: 'u-blox UBX',
  firstByte: 0xb5,
  secondByte: 0x62,
  timingTopics: ['ubx/01-07', 'ubx/01-06', 'ubx/01-20', 'ubx/01-21', 'ubx/0D-01'],
} as const satisfies Descriptor;
