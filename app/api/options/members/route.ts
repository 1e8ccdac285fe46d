import { listMembers } from '@/lib/members/queries';
import { personName } from '@/lib/ui/text';
import { optionsRoute } from '../options-route';

export const GET = optionsRoute(
  (context, query) => listMembers(context, { ...query, params: { kind: 'staff', status: 'active' } }),
  (member) => ({ id: member.user_id, label: personName(member), detail: member.email ?? '' }),
);
