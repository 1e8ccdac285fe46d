import { memberOptions } from '../../member-options';

export const GET = memberOptions();
