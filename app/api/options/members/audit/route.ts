import { memberChoices } from '@/lib/audit/choices';
import { optionsRoute } from '../../options-route';

export const GET = optionsRoute(memberChoices, (choice) => choice);
