import { expect, test } from 'vitest';
import { clientAddress } from './client-address';

test.each([
  ['192.0.2.1', '192.0.2.1'],
  ['198.51.100.7, 192.0.2.1', '192.0.2.1'],
  ['192.0.2.1:50123', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['2001:0DB8:0:7:1:2:3:4', '2001:db8:0:7::/64'],
  ['2001:db8::7:9:9:9:9', '2001:db8:0:7::/64'],
  ['[2001:db8::1]:443', '2001:db8:0:0::/64'],
  ['anything else', 'unknown'],
  [null, 'unknown'],
])('%j is counted as %s', (header, client) => {
  expect(clientAddress(header)).toBe(client);
});
