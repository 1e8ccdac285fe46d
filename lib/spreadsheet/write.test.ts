import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guardFormula, unguardFormula } from './formulas';
import { csvStream } from './write';

const bytesOf = async (stream) => Buffer.from(await new Response(stream).arrayBuffer());
async function* batches(...all) {
  yield* all;
}

test('a file has a byte-order mark, quotes what needs it, and skips empty batches', async () => {
  const file = await bytesOf(csvStream(['a', 'b'], batches([['Zoë, "Z"', -1]], [], [[null, 'x;=1']])));
  expect(file.toString()).toBe('\uFEFFa,b\r\n"Zoë, ""Z""",-1\r\n,"x;=1"\r\n');
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', '  =1', '＝1'])('%j is written as text', async (name) => {
  const file = await bytesOf(csvStream(['name'], batches([[name]])));
  expect(file.toString().split('\r\n')[1]).toMatch(/^"?'/);
});

test('guarding can always be undone', () => {
  const text = fc.string({ unit: fc.constantFrom("'", '=', '-', ' ', '\t', 'a') });
  fc.assert(fc.property(text, (each) => unguardFormula(guardFormula(each)) === each));
  expect(unguardFormula("'t Hooft")).toBe("'t Hooft");
});

test('rows are fetched only as they are read', async () => {
  let fetched = 0;
  async function* endless() {
    while (true) yield [[++fetched]];
  }
  const reader = csvStream(['n'], endless()).getReader();
  await reader.read();
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 10));
  expect(fetched).toBeLessThan(4);
  await reader.cancel();
});

test('a batch that fails breaks the download, instead of ending it', async () => {
  async function* failing() {
    yield [['first']];
    throw new Error('The database went away.');
  }
  await expect(bytesOf(csvStream(['a'], failing()))).rejects.toThrow('went away');
});
