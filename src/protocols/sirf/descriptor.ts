import type { Descriptor } from '../definition';

export const descriptor = {
  name: 'sirf',
  label: 'SiRF',
  title: 'SiRF binary',
  firstByte: 0xa0,
  secondByte: 0xa2,
  timingTopics: ['sirf/52'],
} as const satisfies Descriptor;
