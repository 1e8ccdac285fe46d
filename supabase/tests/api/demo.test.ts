import { expect, test } from 'vitest';
import { DEMO_PASSWORD } from '@/cli/backend/demo';
import { dataOf, setUpApi } from '../support/api';

const { sql, signIn } = setUpApi();

const signInDemo = (name) => signIn(`${name}@example.test`, DEMO_PASSWORD);

test.each([
  ['owner', 'northlight', 'staff', ['alpha', 'beta']],
  ['manager', 'northlight', 'staff', ['alpha', 'beta']],
  ['producer', 'northlight', 'staff', ['alpha']],
  ['line-producer', 'northlight', 'staff', ['alpha', 'beta']],
  ['accountant', 'northlight', 'staff', ['alpha', 'beta']],
  ['coordinator', 'northlight', 'staff', []],
  ['department-head', 'northlight', 'staff', []],
  ['crew', 'northlight', 'staff', []],
  ['customer', 'northlight', 'customer', []],
  ['partner', 'northlight', 'partner', []],
  ['outsider', 'harbor', 'staff', ['tidewater']],
])('%s signs in to %s as %s, and reads the budgets of %j', async (name, slug, kind, projects) => {
  const client = await signInDemo(name);
  expect(await dataOf(client.rpc('get_my_organizations'))).toMatchObject([{ slug, kind }]);
  const budgets = await dataOf(client.from('budgets').select('name, projects(slug)'));
  expect(new Set(budgets.map((budget) => budget.projects.slug))).toEqual(new Set(projects));
});

test('The producer opens beta as crew, and finds no budget there', async () => {
  const producer = await signInDemo('producer');
  const projects = await dataOf(producer.from('projects').select('slug, budgets(name)').order('slug'));
  expect(projects.map(({ slug, budgets }) => [slug, budgets.length > 0])).toEqual([
    ['alpha', true],
    ['beta', false],
  ]);
  const beta = await dataOf(
    producer.rpc('get_workspace', { p_organization_slug: 'northlight', p_project_slug: 'beta' }),
  );
  expect(beta.roles).toContain('crew_member');
  expect(beta.permissions).not.toContain('budgets.view');
});

test('The accounts have the form that hosted Supabase Auth needs: an identity, bcrypt and no null token', async () => {
  const accounts = await sql`
    select encrypted_password ~ '^\\$2[aby]\\$' and email_confirmed_at is not null
      and num_nulls(confirmation_token, recovery_token, email_change, email_change_token_new) = 0
      and exists (select from auth.identities where user_id = u.id and provider = 'email') as is_fit
    from auth.users u where raw_app_meta_data ->> 'demo_label' is not null`;
  expect([...accounts]).toEqual(Array(11).fill({ is_fit: true }));
});
