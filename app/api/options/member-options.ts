import { listMembers, type Member } from '@/lib/members/queries';
import { personName } from '@/lib/ui/text';
import { optionsRoute } from './options-route';

/**
 * The organization's active members of one kind or, with no kind, all its members. Asked from a project too, since a
 * team is chosen from them.
 */
export function memberOptions(kind?: Member['kind']): ReturnType<typeof optionsRoute> {
  const params: Record<string, string> = kind ? { kind, status: 'active' } : {};
  return optionsRoute(
    (context, query) => listMembers({ ...context, projectId: undefined }, { ...query, params }),
    (member) => ({ id: member.user_id, label: personName(member), detail: member.email ?? '' }),
  );
}
