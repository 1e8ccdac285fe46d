import { expect, test } from 'vitest';
import { splitAddresses } from './addresses';

test.each([
  ['lines, commas, semicolons and spaces', 'a@x.test\r\nb@x.test, c@x.test;d@x.test e@x.test\n', 'abcde'],
  ['letter case and repeats', 'A@X.test, a@x.TEST', 'a'],
  ['names beside them', '"Cho, Daniel" <a@x.test>, Bea Smith <b@x.test>; <c@x.test>', 'abc'],
  ['a plain address before a named one', 'a@x.test Bea <b@x.test>', 'ab'],
])('Addresses are found through %s', (_, text, names) => {
  expect(splitAddresses(text)).toEqual([...names].map((name) => `${name}@x.test`));
});

test('What is no address is kept, so that it is refused and not lost', () => {
  expect(splitAddresses('a@x.test, bea.x.test, Cy <cy>')).toEqual(['a@x.test', 'bea.x.test', 'cy']);
});
