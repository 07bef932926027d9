import type { Descriptor } from '../definition';

export const descriptor = {
  name: 'skytraq',
  label: 'SkyTraq',
  title: 'SkyTraq binary',
  firstByte: 0xa0,
  secondByte: 0xa1,
  timingTopics: [],
} as const satisfies Descriptor;
