export { MemberPage as default } from '@/components/members/member-page';

export const metadata = { title: 'Member' };
