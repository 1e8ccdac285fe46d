import { expect, test } from 'vitest';
import { containing } from '@/lib/server/list';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization } from '../support/organization';

const { sql, signInAs } = setUpApi();

test('A search is plain text, whatever it means to a pattern or a filter', async () => {
  const texts = ['(', ')', '.*', '%', '_', '[', ']', '^', '$|?+', '{1}', ',', '"', '\\', '",name.neq.x', 'É'];
  const org = await createOrganization(sql);
  const names = texts.map((text) => `a${text}b`);
  for (const name of [...names, 'axb']) await org.add('contacts', { name });
  const owner = await signInAs(org.owner);

  for (const name of names) {
    const found = await dataOf(
      owner
        .from('contacts')
        .select('name')
        .or(containing(name.toLowerCase(), ['name', 'company'])),
    );
    expect.soft(found, name).toEqual([{ name }]);
  }
});
